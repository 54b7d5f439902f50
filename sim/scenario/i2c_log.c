#include "sim/scenario/i2c_log.h"

#include <inttypes.h>

#include "sim/scenario/report.h"
#include "sim/support/error.h"
#include "sim/support/field_bits.h"

static vdsim_chip *chip_at(const vdsim_board *board, uint8_t address) {
    vdsim_chip *chip = NULL;
    for (size_t i = 0;
         (chip = vdsim_chip_at(board, i)) != NULL && vdsim_chip_address(chip) != address;) {
        i++;
    }
    return chip;
}

static void print_register(FILE *stream, const vdsim_part *part, uint8_t page, uint8_t address,
                           uint8_t value) {
    uint8_t page_register = 0;
    const vdsim_paging paging = vdsim_part_paging(part, &page_register);
    page = paging == VDSIM_PAGE_REGISTER && address == page_register ? 0 : page;
    fprintf(stream, " %X:%02X", page, address);
    for (size_t i = 0; i < part->field_count; i++) {
        const vdsim_field *field = vdsim_field_at(part, i);
        if (field->page == page && field->address == address) {
            const uint32_t bits = (value & vd_mask_of(field)) >> field->lsb;
            fprintf(stream, bits > 9 ? " %s=0x%02" PRIX32 : " %s=%" PRIu32, field->name, bits);
        }
    }
    fputc('\n', stream);
}

static void print_meaning(vd_i2c_log *log, int64_t time_ps, vdsim_chip *chip,
                          const vdsim_i2c_message *message) {
    const vdsim_part *part = vdsim_chip_part(chip);
    uint8_t *page = &log->pages[message->address];
    uint8_t *pointer = &log->pointers[message->address];
    uint8_t page_register = 0;
    const vdsim_paging paging = vdsim_part_paging(part, &page_register);
    const size_t lead = message->read ? 0 : paging == VDSIM_PAGE_BYTE ? 2 : 1;
    /* The chip knows best, as after a reset, unless this very message has changed the page. */
    if (paging == VDSIM_PAGE_REGISTER &&
        (message->read || message->length < 2 ||
         (uint8_t)(page_register - message->bytes[0]) >= message->length - 1)) {
        vdsim_register_peek(chip, 0, page_register, page);
    }
    for (size_t i = 0; i < message->length; i++) {
        if (i < lead) {
            *(i + 1 < lead ? page : pointer) = message->bytes[i];
            continue;
        }
        fprintf(log->lines, "%s   %s %s", vd_format_time(time_ps).text, vdsim_chip_name(chip),
                message->read ? "gave" : "took");
        print_register(log->lines, part, *page, *pointer, message->bytes[i]);
        *page =
            paging == VDSIM_PAGE_REGISTER && *pointer == page_register ? message->bytes[i] : *page;
        ++*pointer;
    }
}

static void print_bytes(FILE *stream, const vdsim_i2c_message *message) {
    for (size_t i = 0; i < message->length; i++) {
        fprintf(stream, " 0x%02X", message->bytes[i]);
    }
}

static void print_line(vd_i2c_log *log, int64_t start_ps, const vdsim_i2c_message *messages,
                       size_t count, bool acknowledged) {
    fprintf(log->lines, "%s i2c", vd_format_time(start_ps).text);
    for (size_t i = 0; i < count; i++) {
        fprintf(log->lines, "%s 0x%02X %s", i > 0 ? "," : "", messages[i].address,
                messages[i].read ? "read" : "write");
        print_bytes(log->lines, &messages[i]);
    }
    fputs(acknowledged ? "\n" : " NACK\n", log->lines);
    for (size_t i = 0; i < count && acknowledged && log->with_fields; i++) {
        vdsim_chip *chip = chip_at(log->board, messages[i].address);
        if (chip != NULL) {
            print_meaning(log, start_ps, chip, &messages[i]);
        }
    }
}

static void record_time(FILE *stream, int64_t time_ps) {
    fprintf(stream, "at %" PRId64 ".%09" PRId64 "ms", time_ps / VDSIM_MS, time_ps % VDSIM_MS);
}

static void record(FILE *stream, int64_t start_ps, const vdsim_i2c_message *messages, size_t count,
                   bool acknowledged) {
    record_time(stream, start_ps);
    fputs("; i2ctransfer -y 0", stream);
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, " %c%zu@0x%02X", messages[i].read ? 'r' : 'w', messages[i].length,
                messages[i].address);
        if (!messages[i].read) {
            print_bytes(stream, &messages[i]);
        }
    }
    fputs(acknowledged ? "\n" : " || true\n", stream);
}

vdsim_status vd_i2c_log_record(vd_i2c_log *log, const char *path) {
    VD_TRY(vd_output_open(&log->script, path));
    fputs("# I2C transfers recorded by vdsim. A scenario's `script` step plays them.\n",
          log->script.file);
    return VDSIM_OK;
}

void vd_i2c_log_transfer(void *context, int64_t start_ps, const vdsim_i2c_message *messages,
                         size_t count, bool acknowledged) {
    vd_i2c_log *log = context;
    if (log->lines != NULL) {
        print_line(log, start_ps, messages, count, acknowledged);
    }
    if (log->script.file != NULL && count > 0) {
        record(log->script.file, start_ps, messages, count, acknowledged);
    }
}

vdsim_status vd_i2c_log_finish(vd_i2c_log *log) {
    if (log->script.file == NULL) {
        return VDSIM_OK;
    }
    record_time(log->script.file, vdsim_now_ps(log->board));
    fputc('\n', log->script.file);
    return vd_output_commit(&log->script);
}
