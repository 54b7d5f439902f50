#include "sim/signal/scene.h"

#include "sim/signal/png_reader.h"
#include "sim/support/error.h"

static vdsim_status open_picture(vd_scene *scene, const char *path) {
    VD_TRY(vd_infile_open(path, &scene->file));
    const vd_content content = vd_infile_content(scene->file);
    if (content != VD_CONTENT_PNG && content != VD_CONTENT_Y4M) {
        return VD_FAIL(VDSIM_INVALID, "'%s' is neither PNG nor Y4M", path);
    }
    VD_TRY(vd_image_allocate(&scene->image));
    return content == VD_CONTENT_PNG ? vd_png_read(scene->file, &scene->image)
                                     : vd_clip_open(scene->file, &scene->image, &scene->clip);
}

vdsim_status vd_scene_open(vd_scene *scene, const vdsim_source *source, vd_image shape) {
    scene->image = shape;
    scene->height = shape.height;
    if (source->picture != NULL) {
        return open_picture(scene, source->picture);
    }
    scene->pattern = (vd_pattern)source->pattern;
    scene->image.height = vd_pattern_rows(scene->pattern, shape.height);
    return vd_image_allocate(&scene->image);
}

void vd_scene_close(vd_scene *scene) {
    vd_clip_close(scene->clip);
    vd_infile_close(scene->file);
    vd_image_free(&scene->image);
}

bool vd_scene_is_still(const vd_scene *scene) {
    if (scene->file == NULL) {
        return scene->pattern != VD_PATTERN_MOVING;
    }
    return scene->clip == NULL || vd_clip_is_still(scene->clip);
}

vdsim_status vd_scene_go_to(vd_scene *scene, int64_t frame) {
    if (frame <= scene->frame || vd_scene_is_still(scene)) {
        return VDSIM_OK;
    }
    if (scene->clip != NULL) {
        VD_TRY(vd_clip_advance(scene->clip, frame - scene->frame));
    }
    scene->drawn_rows = 0;
    scene->frame = frame;
    return VDSIM_OK;
}

void vd_scene_row(vd_scene *scene, int32_t row, const int16_t *planes[VD_IMAGE_PLANES]) {
    /* Band b of n starts at b/n of the height, rounded down. */
    const int32_t band = ((row + 1) * scene->image.height - 1) / scene->height;
    while (scene->file == NULL && scene->drawn_rows <= band) {
        vd_pattern_draw_row(scene->pattern, scene->frame, &scene->image, scene->drawn_rows++);
    }
    for (size_t plane = 0; plane < VD_IMAGE_PLANES; plane++) {
        planes[plane] = vd_image_row(&scene->image, plane, band);
    }
}
