/* SHA-256, of a file or of evenly spaced bytes in it. */
#ifndef VD_DIGEST_H
#define VD_DIGEST_H

#include "vdsim.h"

enum { VD_DIGEST_DIGITS = 64 };

typedef struct {
    char hex[VD_DIGEST_DIGITS + 1]; /* as sha256sum prints it */
} vd_digest;

/* A regular file, mapped for reading. */
typedef struct {
    const uint8_t *bytes;
    uint64_t size;
} vd_mapping;

vdsim_status vd_map_file(const char *path, vd_mapping *mapping);
void vd_unmap_file(vd_mapping *mapping);

/* Pages that have been read count as the process's memory. So a walk through a file gives them back
 * after every VD_RESIDENT_BYTES. */
enum { VD_RESIDENT_BYTES = 4 << 20 };
void vd_release_pages(const vd_mapping *mapping);

/* `count` items of `size` bytes, which start `stride` bytes apart. */
typedef struct {
    uint64_t offset;
    uint64_t count;
    uint64_t size;
    uint64_t stride;
} vd_span;

enum { VD_MAX_ITEM_BYTES = 16 };

/* Leaves out the items that the file does not wholly hold. */
vdsim_status vd_digest_span(const vd_mapping *file, vd_span span, vd_digest *digest);
vdsim_status vd_digest_file(const char *path, vd_digest *digest, uint64_t *size);

#endif
