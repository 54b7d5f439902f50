#include "models/chips/nvp6134c/coax.h"

#include "models/core/fixed.h"

enum { PELCO_STANDARD = 2, POSITION_HZ = 297000000, SD_SAMPLE_HZ = 27000000, RECEIVED_WORDS = 7 };

static int32_t clocks_ps(int64_t clocks, int64_t hz) {
    return (int32_t)vd_divide_rounded(clocks * VD_PS_PER_S, hz);
}

static int64_t sample_hz(const nvp_mode *mode) {
    return mode->word_hz == 0 ? SD_SAMPLE_HZ : mode->byte_hz / 2;
}

static void copy_bytes(vd_coax_message *message, const vd_regs *regs, nvp_field first,
                       size_t channel) {
    for (int32_t i = 0; 8 * i < message->bits; i++) {
        message->bytes[i] = nvp_get(regs, first, (size_t)i * NVP_CHANNELS + channel);
    }
}

static vd_coax_message acp_message(const vd_regs *regs, size_t channel, const nvp_mode *mode) {
    const int64_t baud = vd_max(nvp_get(regs, NVP_CH1_BAUD, channel), 1);
    vd_coax_message message = {
        .protocol = VD_COAX_ACP,
        .unit_ps = (int32_t)(VD_ACP_UNIT_PS * baud / mode->nominal.acp_baud),
        .first_line = {nvp_get_word(regs, NVP_CH1_BL_TXST_B0, channel) + 3},
        .rows = nvp_get(regs, NVP_CH1_ACT_LEN, channel) + 1,
        .row_bits = 8,
        .bits =
            8 * (int32_t)vd_min(nvp_get(regs, NVP_CH1_TX_BYTE_LENGTH, channel) + 1, VD_COAX_BYTES),
    };
    copy_bytes(&message, regs, NVP_CH1_TX_DATA_01, channel);
    return message;
}

static vd_coax_message pelco_message(const vd_regs *regs, size_t channel, const nvp_mode *mode) {
    vd_coax_message message = {
        .protocol = VD_COAX_PELCO,
        .unit_ps =
            clocks_ps(vd_max(nvp_get(regs, NVP_CH1_PELCO_BAUD, channel), 1), sample_hz(mode)),
        .first_line = {nvp_get_word(regs, NVP_CH1_PELCO_TXST_B0, channel) + 4},
        .rows = 4,
        .row_bits = nvp_get(regs, NVP_CH1_PELCO_8BIT, channel) ? 8 : 16,
        .bits = nvp_get(regs, NVP_CH1_PACKET_MODE, channel) == PELCO_STANDARD ? 15 : 32,
    };
    copy_bytes(&message, regs, NVP_CH1_PELCO_TXDAT_01, channel);
    return message;
}

static void place_message(vd_coax_message *message, const vd_regs *regs, size_t channel,
                          vd_raster_id raster_id) {
    const vd_raster *raster = &vd_rasters[raster_id];
    /* Both the datasheet and the driver ask for one line less in these two. */
    message->first_line[0] += raster_id == VD_RASTER_720P25 || raster_id == VD_RASTER_720P50;
    if (nvp_get(regs, NVP_CH1_VSO_INV, channel)) {
        message->first_line[0] += (raster->vsync_half_lines + 1) / 2;
    }
    if (raster->fields == 2) {
        message->first_line[1] =
            message->first_line[0] + raster->lines / 2 + nvp_get(regs, NVP_CH1_EVEN_SUM, channel);
    }
    message->offset_ps = raster->burst_end_ps +
                         clocks_ps(nvp_get_word(regs, NVP_CH1_BL_HSP_B0, channel), POSITION_HZ) +
                         (nvp_get(regs, NVP_CH1_HSO_INV, channel) ? raster->sync_ps : 0);
}

static void configure_sender(vd_coax_sender *sender, const vd_regs *regs, size_t channel,
                             const nvp_mode *mode) {
    const bool acp = nvp_get(regs, NVP_CH1_LINE_8BIT, channel);
    vd_coax_request request = VD_COAX_IDLE;
    if (nvp_get(regs, NVP_CH1_COAX_SW_RST, channel)) {
        request = VD_COAX_RESET;
    } else if (nvp_get(regs, acp ? NVP_CH1_CNT_MODE : NVP_CH1_PELCO_CTEN, channel)) {
        request = VD_COAX_REPEATED;
    } else if (nvp_get(regs, acp ? NVP_CH1_TX_START : NVP_CH1_PELCO_SHOT, channel)) {
        request = VD_COAX_ONCE;
    }
    vd_coax_message message =
        acp ? acp_message(regs, channel, mode) : pelco_message(regs, channel, mode);
    place_message(&message, regs, channel, mode->format.raster);
    vd_coax_sender_ask(sender, request, &message);
}

static void show_packet(vd_regs *regs, size_t channel, const vd_coax_packet *packet,
                        int64_t pixel_hz) {
    const bool swapped = nvp_get(regs, NVP_CH1_MSB, channel);
    for (size_t i = 0; i < VD_PACKET_ROWS; i++) {
        const uint16_t bits = (int32_t)i < packet->count ? packet->rows[i].bits : 0;
        nvp_set(regs, NVP_CH1_PELCO_8_00, i * NVP_CHANNELS + channel, bits >> 8);
        if (i < RECEIVED_WORDS) {
            nvp_set_word(regs, NVP_CH1_PELCO16_00_B0, 2 * i * NVP_CHANNELS + channel,
                         swapped ? __builtin_bswap16(bits) : bits);
        }
    }
    const int64_t unit = vd_divide_rounded(packet->rows[0].unit_ps * pixel_hz, VD_PS_PER_S);
    nvp_set(regs, NVP_CH1_RX_COAX_DUTY, channel, vd_min(unit, UINT8_MAX));
    nvp_set(regs, NVP_CH1_RX_DONE, channel, packet->count > 0);
}

void nvp_coax_configure(nvp_coax *coax, vd_regs *regs, size_t channel, const nvp_mode *mode) {
    configure_sender(&coax->sender, regs, channel, mode);

    const int64_t pixel_hz = vd_rasters[mode->format.raster].pixel_hz;
    const int32_t last_row = nvp_get(regs, NVP_CH1_RX_SZ, channel);
    const int32_t delay =
        nvp_get(regs, NVP_CH1_DELAY_ON, channel) ? nvp_get(regs, NVP_CH1_DELAY_CNT, channel) : 0;
    const int64_t unit =
        nvp_get(regs, NVP_CH1_A_DUTY_ON, channel) ? 0 : nvp_get(regs, NVP_CH1_M_DUTY, channel);
    coax->reception = (vd_coax_reception){
        .first_line = nvp_get(regs, NVP_CH1_RX_AREA, channel) + 1,
        .rows = last_row != 0 ? last_row + 1 : VD_PACKET_ROWS,
        .from_ps = clocks_ps(nvp_get(regs, NVP_CH1_RX_START_POSITION, channel) - delay, pixel_hz),
        .one_ps = clocks_ps(unit, pixel_hz) * INT64_C(7) / 4,
    };
    const bool cleaning = nvp_get(regs, NVP_CH1_CLEAN, channel);
    coax->listening = !cleaning && nvp_get(regs, NVP_CH1_COMM_ON, channel);
    if (!coax->listening) {
        coax->receiver = (vd_coax_receiver){0};
    }
    if (cleaning) {
        show_packet(regs, channel, &coax->receiver.packet, pixel_hz);
    }
}

void nvp_coax_line(nvp_coax *coax, vd_regs *regs, size_t channel, const vd_decoder *decoder,
                   const vd_dsp *dsp) {
    const vd_raster *raster = &vd_rasters[decoder->status.format.raster];
    if (coax->sender.asked.bits != 0) {
        /* The line after the decoder's has begun already, so the sender gets the one after that. */
        const int64_t line_ps = vd_genlock_period_ps(&decoder->genlock);
        vd_coax_sender_line(&coax->sender, vd_vertical_line(&decoder->vertical, raster, 2),
                            decoder->genlock.flywheel.value + line_ps, line_ps);
    }
    if (!coax->listening) {
        return;
    }
    if (decoder->vertical.line == 1 && !nvp_get(regs, NVP_CH1_INT_MODE, channel)) {
        nvp_set(regs, NVP_CH1_RX_DONE, channel, 0);
    }
    const vd_coax_packet *packet = &coax->receiver.packet;
    if (vd_coax_receiver_line(&coax->receiver, &coax->reception, decoder, dsp) &&
        packet->rows[0].bits >> 8 == nvp_get(regs, NVP_CH1_DEVICE_ID, channel)) {
        show_packet(regs, channel, packet, raster->pixel_hz);
    }
}
