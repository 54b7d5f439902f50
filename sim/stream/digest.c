#include "sim/stream/digest.h"

#include <errno.h>
#include <fcntl.h>
#include <openssl/evp.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/support/error.h"

enum { ITEMS_AT_ONCE = 4096 };

vdsim_status vd_map_file(const char *path, vd_mapping *mapping) {
    *mapping = (vd_mapping){0};
    struct stat info;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    bool mapped = descriptor >= 0 && fstat(descriptor, &info) == 0;
    if (mapped && info.st_size > 0) {
        const void *bytes = mmap(NULL, (size_t)info.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        mapped = bytes != MAP_FAILED;
        *mapping = mapped ? (vd_mapping){bytes, (uint64_t)info.st_size} : *mapping;
    }
    const int cause = errno;
    if (descriptor >= 0) {
        close(descriptor);
    }
    return mapped ? VDSIM_OK : VD_FAIL(VDSIM_IO, "cannot read '%s': %s", path, strerror(cause));
}

void vd_unmap_file(vd_mapping *mapping) {
    if (mapping->bytes != NULL) {
        munmap((void *)mapping->bytes, mapping->size);
    }
    *mapping = (vd_mapping){0};
}

void vd_release_pages(const vd_mapping *mapping) {
    if (mapping->size > VD_RESIDENT_BYTES) {
        madvise((void *)mapping->bytes, mapping->size, MADV_DONTNEED);
    }
}

static vdsim_status require_success(int result) {
    return result == 1 ? VDSIM_OK : VD_FAIL(VDSIM_IO, "libcrypto cannot compute SHA-256");
}

static const uint8_t *gather(const uint8_t *from, vd_span span, size_t count, uint8_t *room) {
    if (span.size == span.stride) {
        return from;
    }
    for (size_t byte = 0; byte < span.size; byte++) {
        for (size_t i = 0; i < count; i++) {
            room[i * span.size + byte] = from[i * span.stride + byte];
        }
    }
    return room;
}

static vdsim_status hash(EVP_MD_CTX *context, const vd_mapping *file, vd_span span,
                         vd_digest *digest) {
    const bool holds_any = span.offset < file->size && span.size <= file->size - span.offset;
    const uint64_t held = holds_any ? (file->size - span.offset - span.size) / span.stride + 1 : 0;
    const uint64_t total = span.count < held ? span.count : held;
    uint8_t room[ITEMS_AT_ONCE * VD_MAX_ITEM_BYTES];
    VD_TRY(require_success(EVP_DigestInit_ex(context, EVP_sha256(), NULL)));
    for (uint64_t done = 0; done < total; done += ITEMS_AT_ONCE) {
        const size_t count = total - done < ITEMS_AT_ONCE ? total - done : ITEMS_AT_ONCE;
        const uint64_t offset = span.offset + done * span.stride;
        const uint8_t *items = gather(file->bytes + offset, span, count, room);
        VD_TRY(require_success(EVP_DigestUpdate(context, items, count * span.size)));
        VD_TRY(vd_check_cancelled());
        if (offset / VD_RESIDENT_BYTES != (offset + count * span.stride) / VD_RESIDENT_BYTES) {
            vd_release_pages(file);
        }
    }
    VD_TRY(require_success(EVP_DigestFinal_ex(context, room, NULL)));
    for (size_t i = 0; i < VD_DIGEST_DIGITS / 2; i++) {
        snprintf(digest->hex + 2 * i, sizeof "ff", "%02x", room[i]);
    }
    return VDSIM_OK;
}

vdsim_status vd_digest_span(const vd_mapping *file, vd_span span, vd_digest *digest) {
    EVP_MD_CTX *context = EVP_MD_CTX_new();
    const vdsim_status status =
        context != NULL ? hash(context, file, span, digest) : VD_FAIL_MEMORY();
    EVP_MD_CTX_free(context);
    return status;
}

vdsim_status vd_digest_file(const char *path, vd_digest *digest, uint64_t *size) {
    vd_mapping file;
    VD_TRY(vd_map_file(path, &file));
    *size = file.size;
    const vdsim_status status = vd_digest_span(&file, (vd_span){0, file.size, 1, 1}, digest);
    vd_unmap_file(&file);
    return status;
}
