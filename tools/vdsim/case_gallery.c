/* A case's captures as HTML. What cannot be read is left out: the verdict does not depend on it. */
#include <inttypes.h>
#include <openssl/evp.h>
#include <stdlib.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/stream/slots.h"
#include "sim/stream/survey.h"
#include "sim/support/names.h"
#include "tools/vdsim/case.h"
#include "tools/vdsim/markup.h"

enum { THUMBNAIL_WIDTH = 192, SD_HEIGHT = 144, HD_HEIGHT = 108, MAX_EMBEDDED_BYTES = 2 << 20 };

static void embed_png(FILE *gallery, const uint8_t *bytes, size_t size, int height) {
    enum { CHUNK = 3 * 256 };
    fprintf(gallery,
            "<img width=%d height=%d alt=\"the last picture\" src=\"data:image/png;base64,",
            THUMBNAIL_WIDTH, height);
    for (size_t done = 0; done < size; done += CHUNK) {
        uint8_t text[CHUNK / 3 * 4 + 1];
        EVP_EncodeBlock(text, bytes + done, (int)(size - done < CHUNK ? size - done : CHUNK));
        fputs((const char *)text, gallery);
    }
    fputs("\">", gallery);
}

static void show_thumbnail(FILE *gallery, const vd_stream_image *picture) {
    const int height = vd_stream_image_is_sd(picture) ? SD_HEIGHT : HD_HEIGHT;
    vd_stream_image small = {0};
    char *bytes = NULL;
    size_t size = 0;
    vd_output memory = {.file = open_memstream(&bytes, &size), .path = "a thumbnail"};
    if (memory.file == NULL) {
        return;
    }
    const bool made =
        vd_stream_image_shrink(
            picture, (size_t)vd_clamp((int64_t)picture->width / 2 * 2, 2, THUMBNAIL_WIDTH),
            (size_t)vd_min((int64_t)picture->height, height), &small) == VDSIM_OK &&
        vd_write_png(&memory, &small) == VDSIM_OK;
    if (fclose(memory.file) == 0 && made) {
        embed_png(gallery, (const uint8_t *)bytes, size, height);
    }
    free(bytes);
    free(small.planes);
}

static void show_channels(FILE *gallery, const made_file *file) {
    vdsim_inspection *survey = NULL;
    if (vd_survey(file->path, file->reading, &survey) != VDSIM_OK) {
        fputs("<p>It has no timing codes.</p>", gallery);
        return;
    }
    for (size_t i = 0; i < survey->channel_count; i++) {
        const vdsim_stream_channel *channel = vdsim_inspection_channel_at(survey, i);
        const vd_stream_image *picture = vd_inspected_picture(survey, i);
        fputs("<figure>", gallery);
        if (picture != NULL) {
            show_thumbnail(gallery, picture);
        }
        fprintf(gallery, "<figcaption><b>%s</b> ", vd_inspected_name(survey, i).text);
        if (picture != NULL) {
            fprintf(gallery, "%" PRIu32 "x%" PRIu32 "%c, %" PRIu64 " whole field%s", channel->width,
                    channel->height, channel->interlaced ? 'i' : 'p', channel->fields,
                    channel->fields > 1 ? "s" : "");
        } else {
            fputs("has no whole field", gallery);
        }
        fputs("</figcaption></figure>", gallery);
    }
    const vdsim_stream_error *error = vdsim_inspection_error_at(survey, 0);
    if (error != NULL) {
        fprintf(gallery, "<p>Framing errors: %" PRIu64 ". The first is at byte %" PRIu64 ": ",
                survey->error_count, error->offset);
        print_escaped(gallery, error->message);
        fputs("</p>", gallery);
    }
    vdsim_inspection_destroy(survey);
}

static void show_slots(FILE *gallery, const char *path) {
    vd_slot_reader reader;
    if (vd_slots_open(&reader, path) == VDSIM_OK) {
        fprintf(gallery,
                "<p>%" PRId32 " slots of %" PRId64 " samples at %" PRId32
                " Hz. Those that are not silent:</p><ul>",
                reader.slots, reader.frames, reader.rate_hz);
        vd_tone tone;
        for (int32_t slot = 0;
             slot < reader.slots && vd_slots_find_tone(&reader, slot, 0, &tone) == VDSIM_OK;
             slot++) {
            if (tone.total_db >= VD_SILENCE_DB) {
                fprintf(gallery, "<li><b>slot %" PRId32 "</b> %.1f dB, strongest at %.0f Hz</li>",
                        slot, tone.total_db, tone.frequency_hz);
            }
        }
        fputs("</ul>", gallery);
    }
    vd_slots_close(&reader);
}

static void show_png(FILE *gallery, const char *path) {
    vd_mapping file;
    if (vd_map_file(path, &file) == VDSIM_OK && file.size <= MAX_EMBEDDED_BYTES) {
        embed_png(gallery, file.bytes, file.size, SD_HEIGHT);
    }
    vd_unmap_file(&file);
}

void show_capture(FILE *gallery, const made_file *file) {
    fputs("<h3>", gallery);
    print_escaped(gallery, file->found->name);
    fprintf(gallery, " <small>%" PRIu64 " bytes, SHA-256 %s</small></h3>", file->found->bytes,
            file->found->digest.hex);
    if (vd_has_suffix(file->path, ".wav")) {
        show_slots(gallery, file->path);
    } else if (vd_has_suffix(file->path, ".png")) {
        show_png(gallery, file->path);
    } else if (!vd_has_suffix(file->path, ".y4m")) {
        show_channels(gallery, file);
    }
    fputc('\n', gallery);
}

static bool is_first_of_channel(const vd_parts *parts, size_t index) {
    for (size_t i = index; i-- > 0;) {
        if (strcmp(parts->items[i].channel, parts->items[index].channel) == 0) {
            return false;
        }
    }
    return true;
}

static void show_row(FILE *gallery, const vd_parts *parts, const char *channel,
                     const bool *differs) {
    fputs("<tr><th>", gallery);
    print_escaped(gallery, channel);
    fputs("</th><td>", gallery);
    for (size_t i = 0; i < parts->count; i++) {
        if (strcmp(parts->items[i].channel, channel) == 0) {
            fprintf(gallery, "<span class=%s title=\"", differs[i] ? "differs" : "same");
            print_escaped(gallery, parts->items[i].label);
            fprintf(gallery, "\">%s</span>", differs[i] ? "&ne;" : "=");
        }
    }
    fputs("</td></tr>", gallery);
}

void show_parts(FILE *gallery, const vd_parts *parts, const bool *differs) {
    fputs("<table><caption>Against the golden file, part by part</caption>", gallery);
    for (size_t i = 0; i < parts->count; i++) {
        if (is_first_of_channel(parts, i)) {
            show_row(gallery, parts, parts->items[i].channel, differs);
        }
    }
    fputs("</table>\n", gallery);
}
