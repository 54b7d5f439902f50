/* More of an inspection than the public header shows, for the rest of vdsim. */
#ifndef VD_SURVEY_H
#define VD_SURVEY_H

#include "sim/stream/findings.h"
#include "sim/stream/image.h"

vdsim_status vd_inspect(const char *path, const vd_reading *reading, const char *picture_folder,
                        vdsim_inspection **inspection);

/* Writes no files, and keeps each channel's last picture. */
vdsim_status vd_survey(const char *path, const vd_reading *reading, vdsim_inspection **inspection);

/* More about a channel of an inspection. The picture is NULL unless a survey found a whole field.
 */
const vd_stream_image *vd_inspected_picture(const vdsim_inspection *inspection, size_t index);
vd_channel_name vd_inspected_name(const vdsim_inspection *inspection, size_t index);
int32_t vd_inspected_id(const vdsim_inspection *inspection, size_t index); /* as vd_implied_id */

#endif
