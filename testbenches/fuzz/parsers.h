/* The fuzz targets that read a file or a message, and the seeds that are not text. */
#ifndef VD_FUZZ_PARSERS_H
#define VD_FUZZ_PARSERS_H

#include "testbenches/fuzz/targets.h"

/* The scenario is checked but never run, as it could name any program or output. */
bool fuzz_scenario(const uint8_t *bytes, size_t size);
bool fuzz_script(const uint8_t *bytes, size_t size);
bool fuzz_golden(const uint8_t *bytes, size_t size);
bool fuzz_stream(const uint8_t *bytes, size_t size);
bool fuzz_hex(const uint8_t *bytes, size_t size);
bool fuzz_y4m(const uint8_t *bytes, size_t size);
bool fuzz_tbc(const uint8_t *bytes, size_t size);
bool fuzz_link(const uint8_t *bytes, size_t size);

bool write_stream_seed(FILE *file, size_t index);
bool write_y4m_seed(FILE *file, size_t index);
bool write_link_seed(FILE *file, size_t index);

#endif
