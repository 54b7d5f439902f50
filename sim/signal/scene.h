/* What stands before a camera, frame by frame: a pattern, a still picture or a clip. */
#ifndef VD_SCENE_H
#define VD_SCENE_H

#include "sim/signal/pattern.h"
#include "sim/signal/source.h"
#include "sim/signal/y4m_reader.h"

typedef struct {
    vd_image image;
    int64_t frame;
    int32_t height;     /* of the picture; a pattern's image may have fewer rows */
    vd_pattern pattern; /* if there is no file */
    int32_t drawn_rows; /* of the pattern: a row waits until it is wanted, so opening is quick */
    vd_infile *file;
    vd_clip *clip;
} vd_scene;

/* `shape` has all but planes. The scene starts at frame 0. It must be
 * zeroed before, must not move, and must be closed even after a failure. */
vdsim_status vd_scene_open(vd_scene *scene, const vdsim_source *source, vd_image shape);
void vd_scene_close(vd_scene *scene);

bool vd_scene_is_still(const vd_scene *scene);

/* Frames never go back. */
vdsim_status vd_scene_go_to(vd_scene *scene, int64_t frame);

void vd_scene_row(vd_scene *scene, int32_t row, const int16_t *planes[VD_IMAGE_PLANES]);

#endif
