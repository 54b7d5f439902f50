#include "sim/scenario/step_capture_colour.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "sim/support/names.h"

enum { BARS = 8, USUAL_TOLERANCE = 3 };

/* White at 100 % and colours at 75 %, by BT.601 and by BT.709. */
static const struct {
    const char *name;
    vd_colour sd, hd;
} bars[BARS] = {
    {"white", {235, 128, 128}, {235, 128, 128}}, {"yellow", {162, 44, 142}, {168, 44, 136}},
    {"cyan", {131, 156, 44}, {145, 147, 44}},    {"green", {112, 72, 58}, {133, 63, 52}},
    {"magenta", {84, 184, 198}, {63, 193, 204}}, {"red", {65, 100, 212}, {51, 109, 212}},
    {"blue", {35, 212, 114}, {28, 212, 120}},    {"black", {16, 128, 128}, {16, 128, 128}},
};

vdsim_status vd_read_numbers(const vd_node *list, const char *wanted, size_t count, uint64_t high,
                             uint64_t *numbers) {
    VD_TRY(vd_node_require(list, VD_NODE_LIST, wanted));
    if (list->count != count) {
        return VD_REFUSE_AT(list->place, "%s: expected %s, found a list of %zu", list->key, wanted,
                            list->count);
    }
    VD_EACH(item, list) {
        VD_TRY(vd_node_number(item, 0, high, numbers++));
    }
    return VDSIM_OK;
}

static vdsim_status read_point(const vd_node *pixel, vd_wanted_colours *wanted) {
    const vd_node *colour = wanted->colour;
    if (pixel == NULL || colour == NULL) {
        return pixel == colour ? VDSIM_OK
                               : VD_REFUSE_AT((pixel != NULL ? pixel : colour)->place,
                                              "'pixel' and 'colour' go together");
    }
    VD_TRY(vd_read_numbers(pixel, "[x, y]", 2, UINT16_MAX, wanted->pixel));
    return colour->kind == VD_NODE_TEXT
               ? vd_node_blame(colour, VD_FIND_NAME("colour", colour->text, bars, &bars[0].name,
                                                    &wanted->bar))
               : vd_read_numbers(colour, "[Y, Cb, Cr] or a name", 3, UINT8_MAX, wanted->codes);
}

vdsim_status vd_want_colours(const vd_node *map, vd_wanted_colours *wanted) {
    static const char *const patterns[] = {"bars"};
    wanted->pattern = vd_node_get(map, "pattern");
    wanted->colour = vd_node_get(map, "colour");
    wanted->tolerance.value = USUAL_TOLERANCE;
    VD_TRY(vd_want_number(map, "tolerance", UINT8_MAX, &wanted->tolerance));
    if (wanted->pattern != NULL) {
        size_t index = 0;
        VD_TRY(vd_node_require(wanted->pattern, VD_NODE_TEXT, "bars"));
        VD_TRY(vd_node_blame(wanted->pattern, VD_FIND_NAME("pattern", wanted->pattern->text,
                                                           patterns, patterns, &index)));
    } else if (wanted->tolerance.node != NULL && wanted->colour == NULL) {
        return VD_REFUSE_AT(wanted->tolerance.node->place,
                            "'tolerance' needs a 'colour' or a 'pattern'");
    }
    return read_point(vd_node_get(map, "pixel"), wanted);
}

typedef struct {
    const vd_verdict *verdict;
    const vd_stream_image *picture;
    int32_t tolerance;
    bool has_luma, has_chroma;
} examiner;

static vd_colour colour_of_bar(const vd_stream_image *picture, size_t bar) {
    return vd_stream_image_is_sd(picture) ? bars[bar].sd : bars[bar].hd;
}

static bool check_point(const examiner *exam, const vd_node *node, size_t x, size_t y,
                        vd_colour wanted) {
    const vd_stream_image *picture = exam->picture;
    if (x >= picture->width || y >= picture->height) {
        vd_verdict_fail(exam->verdict, node, "[%zu, %zu] lies outside the picture of %zux%zu", x, y,
                        picture->width, picture->height);
        return false;
    }
    const vd_colour found = vd_stream_image_at(picture, x, y);
    const bool luma_fits = abs(found.y - wanted.y) <= exam->tolerance;
    const bool chroma_fits = abs(found.cb - wanted.cb) <= exam->tolerance &&
                             abs(found.cr - wanted.cr) <= exam->tolerance;
    if ((luma_fits || !exam->has_luma) && (chroma_fits || !exam->has_chroma)) {
        return true;
    }
    vd_verdict_fail(exam->verdict, node,
                    "wanted [%d, %d, %d] within %" PRId32 " at [%zu, %zu], found [%d, %d, %d]",
                    wanted.y, wanted.cb, wanted.cr, exam->tolerance, x, y, found.y, found.cb,
                    found.cr);
    return false;
}

void vd_check_colours(const vd_verdict *verdict, const vd_wanted_colours *wanted,
                      const vd_stream_image *picture, const char *content) {
    const vd_node *asking = wanted->colour != NULL ? wanted->colour : wanted->pattern;
    if (asking == NULL) {
        return;
    }
    if (picture == NULL) {
        vd_verdict_fail(verdict, asking, "no field is whole; capture for longer");
        return;
    }
    const examiner exam = {verdict, picture, (int32_t)wanted->tolerance.value,
                           strcmp(content, "chroma") != 0, strcmp(content, "luma") != 0};
    if (wanted->colour != NULL) {
        const uint64_t *codes = wanted->codes;
        check_point(&exam, wanted->colour, wanted->pixel[0], wanted->pixel[1],
                    wanted->colour->kind == VD_NODE_TEXT
                        ? colour_of_bar(picture, wanted->bar)
                        : (vd_colour){(uint8_t)codes[0], (uint8_t)codes[1], (uint8_t)codes[2]});
    }
    bool fits = wanted->pattern != NULL;
    for (size_t bar = 0; fits && bar < BARS; bar++) {
        fits = check_point(&exam, wanted->pattern, (2 * bar + 1) * picture->width / BARS / 2,
                           picture->height / 2, colour_of_bar(picture, bar));
    }
}
