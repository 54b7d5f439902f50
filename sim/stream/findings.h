/* What has been found in a stream so far: its channels and its framing errors, in bounded room. */
#ifndef VD_FINDINGS_H
#define VD_FINDINGS_H

#include "sim/stream/codes.h"
#include "sim/stream/reading.h"
#include "sim/stream/record_ids.h"

enum { VD_MAX_CHANNELS = 64, VD_LISTED_ERRORS = 50 };

/* The two fields of a frame may differ: by one row with 487 rows, by more if some are masked. */
enum { VD_UNEVEN_ROWS = 7 };

/* What every line of a channel has in common. */
typedef struct {
    vd_layout layout;
    int32_t lane;
    int32_t code_id;      /* VD_ABSENT if the codes have protection bits */
    int32_t blanking_id;  /* 0 in plain blanking */
    int32_t active_bytes; /* 0 if unknown */
    int32_t other_id;     /* from `other_id_place`, unless that is nowhere */
    vd_id_place other_id_place;
    vd_sampling sampling;
    bool paired; /* a half whose other half is read with it */
} vd_line_format;

/* An interlaced channel has an entry for each F, and any other uses the first. 0 is unknown. */
typedef struct {
    bool interlaced;
    int64_t rows[2];
    int64_t lines[2];      /* from the field's first row to the next field's */
    int64_t lines_to_turn; /* the same for an F=1 field that another channel follows */
} vd_geometry;

typedef struct {
    uint64_t lines;
    uint64_t no_video_lines;
    uint64_t errors;
    uint64_t blank_frames; /* sent as vertical blanking, or marked as NULL */
    int64_t offset;        /* of the first line */
    int32_t min_line_bytes;
    int32_t max_line_bytes;
} vd_tally;

typedef struct {
    vd_line_format format;
    vd_geometry geometry;
    vd_tally tally;
    uint64_t fields;
    uint64_t frames;
    uint64_t dropped_fields;
    int64_t numbered_fields; /* whole or not */
    int32_t index;           /* in the list, or VD_ABSENT if that was full */
    bool has_rows;
    bool takes_turns;
} vd_channel;

typedef struct {
    int64_t offset;
    int32_t lane;
    const char *code;
    char message[128];
} vd_framing_error;

typedef enum { VD_IN_EAV, VD_IN_BLANKING, VD_IN_SAV, VD_IN_ACTIVE } vd_line_part;

/* One byte to be located. Each stage fills in what it knows as the byte passes. */
typedef struct {
    int64_t offset;
    int64_t index; /* within the part */
    int64_t line;  /* from the field's first row; VD_ABSENT before it */
    int64_t field;
    const vd_channel *channel; /* NULL unless it was found */
    vd_line_part part;
    bool is_set;
    bool in_row;
    bool in_cut_line; /* before the first code of its lane */
} vd_probe;

typedef struct {
    vd_channel channels[VD_MAX_CHANNELS];
    size_t channel_count;
    vd_channel unlisted[VD_MAX_LANES];
    bool channels_omitted;
    vd_framing_error errors[VD_LISTED_ERRORS]; /* those with the lowest offsets, in order */
    size_t listed_errors;
    uint64_t error_count;
    bool has_blanking_ids;
    vd_probe probe;
    vd_record_ids record_ids;
} vd_findings;

/* The latest channel with this format whose geometry does not contradict `geometry`, or else a
 * new one. So a lane that returns to an earlier mode or ID goes on with the earlier channel. */
vd_channel *vd_find_channel(vd_findings *findings, const vd_line_format *format,
                            const vd_geometry *geometry);

bool vd_same_format(const vd_line_format *a, const vd_line_format *b);

/* `code` is a literal. */
void vd_add_error(vd_findings *findings, int32_t lane, int64_t offset, const char *code,
                  const char *format, ...) __attribute__((format(printf, 5, 6)));

void vd_add_tally(vd_tally *sum, const vd_tally *later);

/* The ID in the codes, else the one in blanking, else any other, else VD_ABSENT. */
int32_t vd_format_id(const vd_line_format *format);

/* The same, but plain blanking is ID 0 in a stream whose other channels have IDs there. */
int32_t vd_implied_id(const vd_findings *findings, const vd_line_format *format);

typedef struct {
    char text[24];
} vd_channel_name;

/* ch3, or lane0 without an ID of its own; ch3-2 for the second channel of that name. */
vd_channel_name vd_name_channel(const vd_findings *findings, const vd_channel *channel);

int64_t vd_geometry_lines(const vd_geometry *geometry); /* of a frame; 0 if unknown */

bool vd_geometries_agree(const vd_geometry *a, const vd_geometry *b);

/* The rows of a field, taken from the other field while its own are unknown. */
int64_t vd_geometry_rows(const vd_geometry *geometry, size_t field);
int64_t vd_geometry_height(const vd_geometry *geometry);

#endif
