#include "models/coax/sender.h"

#include <string.h>

#include "models/core/fixed.h"

void vd_coax_sender_ask(vd_coax_sender *sender, vd_coax_request request,
                        const vd_coax_message *message) {
    const bool changed = memcmp(message, &sender->asked, sizeof *message) != 0;
    if ((request == VD_COAX_ONCE && sender->request != request) ||
        (request == VD_COAX_REPEATED && (sender->request != request || changed))) {
        sender->asked = *message;
        sender->owed = true;
    }
    if (request == VD_COAX_RESET) {
        const int32_t this_field = sender->sent_bits + sender->rows_left * sender->sending.row_bits;
        sender->sending.bits = (int32_t)vd_min(sender->sending.bits, this_field);
    }
    sender->request = request;
}

static bool starts_on(const vd_coax_message *message, int32_t line) {
    return line == message->first_line[0] || line == message->first_line[1];
}

static void start_field(vd_coax_sender *sender, int32_t line) {
    const bool wanted = sender->owed || sender->request == VD_COAX_REPEATED;
    if (!sender->owed && sender->sent_bits < sender->sending.bits) {
        sender->rows_left = starts_on(&sender->sending, line) ? sender->sending.rows : 0;
    } else if (wanted && starts_on(&sender->asked, line)) {
        sender->sending = sender->asked;
        sender->sent_bits = 0;
        sender->rows_left = sender->asked.rows;
        sender->owed = false;
    }
}

static const vd_pulse_row *row_at(const vd_coax_sender *sender, int64_t index) {
    return &sender->rows[index % VD_COAX_QUEUE_ROWS];
}

static int64_t end_ps(const vd_pulse_row *row) {
    return vd_pulse_row_at(row, row->count - 1).fall_ps;
}

void vd_coax_sender_line(vd_coax_sender *sender, int32_t line, int64_t edge_ps, int64_t line_ps) {
    if (sender->rows_left == 0 && sender->request != VD_COAX_RESET) {
        start_field(sender, line);
    }
    if (sender->rows_left == 0) {
        return;
    }
    const vd_coax_message *message = &sender->sending;
    vd_pulse_row row = {edge_ps + message->offset_ps, message->unit_ps, message->protocol, 0, 0};
    /* Pulses too wide for a line are cut off where the next line's would begin. */
    const int64_t room = vd_max(line_ps / vd_pulse_row_pitch_ps(&row), 1);
    const int32_t bits = (int32_t)vd_min(message->row_bits, message->bits - sender->sent_bits);
    for (; row.count < vd_min(bits, room); row.count++) {
        const int32_t bit = sender->sent_bits + row.count;
        row.bits |= (uint16_t)((message->bytes[bit / 8] << bit % 8 & 0x80) << 8 >> row.count);
    }
    sender->sent_bits += bits;
    sender->rows_left = sender->sent_bits < message->bits ? sender->rows_left - 1 : 0;
    if (row.count > 0 &&
        (sender->row_count == 0 || end_ps(row_at(sender, sender->row_count - 1)) < row.start_ps)) {
        sender->rows[sender->row_count++ % VD_COAX_QUEUE_ROWS] = row;
    }
}

static int64_t first_row_left(const vd_coax_sender *sender, int64_t time_ps) {
    const int64_t oldest = vd_max(sender->row_count - VD_COAX_QUEUE_ROWS, 0);
    int64_t index = sender->row_count;
    while (index > oldest && end_ps(row_at(sender, index - 1)) >= time_ps) {
        index--;
    }
    return index;
}

bool vd_coax_sender_is_high(const vd_coax_sender *sender, int64_t time_ps) {
    const int64_t index = first_row_left(sender, time_ps);
    bool high = false;
    for (int32_t i = 0; index < sender->row_count && i < row_at(sender, index)->count; i++) {
        const vd_pulse_span span = vd_pulse_row_at(row_at(sender, index), i);
        high |= span.rise_ps < time_ps && time_ps <= span.fall_ps;
    }
    return high;
}

void vd_coax_sender_send(const vd_coax_sender *sender, const vd_pin_sink *sink, bool inverted,
                         int64_t origin_ps, int64_t from_ps, int64_t until_ps) {
    if (sink->write == NULL) {
        return;
    }
    for (int64_t index = first_row_left(sender, from_ps); index < sender->row_count; index++) {
        for (int32_t i = 0; i < row_at(sender, index)->count; i++) {
            const vd_pulse_span span = vd_pulse_row_at(row_at(sender, index), i);
            if (span.rise_ps >= from_ps && span.rise_ps < until_ps) {
                vd_pin_put(sink, span.rise_ps - origin_ps, vd_level_of(!inverted));
            }
            if (span.fall_ps >= from_ps && span.fall_ps < until_ps) {
                vd_pin_put(sink, span.fall_ps - origin_ps, vd_level_of(inverted));
            }
        }
    }
}
