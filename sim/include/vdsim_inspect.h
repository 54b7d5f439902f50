/* Reading a captured stream back (docs/inspect.md). Include vdsim.h, not this.
 *
 * The library owns these structs. Offsets count bytes of the file from 0. A measurement that the
 * capture is too short to give is 0. */
#ifndef VDSIM_INSPECT_H
#define VDSIM_INSPECT_H

#define VDSIM_NO_ID (-1)

/* What one lane carries in one mode, under one ID and one port set-up. */
typedef struct {
    uint32_t lane; /* the offset of any of its bytes, modulo `multiplex` */
    uint32_t multiplex;
    bool bit_reversed;
    int32_t id;              /* 0 to 15, or VDSIM_NO_ID */
    const char *id_location; /* none, codes, blanking, both, field, picture, order, sequence */
    uint64_t offset;         /* of its first timing code */
    uint32_t width;
    uint32_t height; /* of a frame */
    bool interlaced;
    uint32_t lines_per_frame;
    uint32_t min_line_bytes; /* from EAV to EAV, in bytes of this lane */
    uint32_t max_line_bytes;
    uint64_t lines;          /* 0 if the lane has no timing codes */
    uint64_t no_video_lines; /* those that carry the no-video flag */
    uint64_t fields;         /* whole ones */
    uint64_t frames;
    uint64_t dropped_fields; /* damaged or of unusual length, and so in no picture */
    uint64_t error_count;
    const char *y4m_path; /* NULL if not written */
    const char *png_path;
    const char *content;   /* 4:2:2, 4:1:1, 4:2:0; luma or chroma for half of a 16-bit port */
    uint64_t blank_frames; /* sent as vertical blanking, or marked as NULL */
} vdsim_stream_channel;

typedef struct {
    uint64_t offset;
    uint32_t lane;
    const char *code; /* stable; see docs/inspect.md */
    const char *message;
} vdsim_stream_error;

/* The channel IDs in one field of a TW2837's record stream (docs/chips/tw2837-playback.md). */
typedef struct {
    uint64_t offset; /* of the SAV of the first line that has one */
    uint32_t lane;
    uint32_t analog_lines;
    uint32_t boundary_ids;
    uint16_t boundary_channels; /* a bit for each channel that those name */
    bool second_field;
    bool digital;
    bool has_automatic;
    bool has_detection;
    bool has_user;
    uint8_t automatic[4]; /* one for each region */
    uint8_t detection[8];
    uint8_t user[8];
} vdsim_record_ids;

typedef struct {
    uint64_t bytes;
    uint32_t multiplex; /* 1, 2 or 4, at the start of the capture */
    bool bit_reversed;  /* likewise */
    size_t channel_count;
    bool channels_omitted;    /* the stream changed more often than the list has room for */
    uint64_t error_count;     /* all of them, listed or not */
    uint64_t fields_with_ids; /* as a TW2837 records them; listed or not */
} vdsim_inspection;

/* Reads a BT.656 stream to its end; "-" is standard input. Framing errors are findings, not
 * failures. Pictures go to `picture_folder`, which is created, unless that is NULL. */
vdsim_status vdsim_inspect(const char *path, const char *picture_folder,
                           vdsim_inspection **inspection);
/* The same, for a stream whose bytes do not tell all. `settings` holds keys and values in turn, and
 * ends with NULL. The keys are sampling, pair, interleave and id_in. */
vdsim_status vdsim_inspect_as(const char *path, const char *const *settings,
                              const char *picture_folder, vdsim_inspection **inspection);
void vdsim_inspection_destroy(vdsim_inspection *inspection);

/* NULL past the last one. Channels come in the order of lane, then offset. Errors come in the
 * order of offset, and only the first few dozen are kept. */
const vdsim_stream_channel *vdsim_inspection_channel_at(const vdsim_inspection *inspection,
                                                        size_t index);
const vdsim_stream_error *vdsim_inspection_error_at(const vdsim_inspection *inspection,
                                                    size_t index);

/* The first 256 fields that have such IDs, in the order of offset; NULL past the last. */
const vdsim_record_ids *vdsim_inspection_record_ids_at(const vdsim_inspection *inspection,
                                                       size_t index);

#endif
