/* The step `expect`, on the commands that a camera has received over its coax. */
#include <string.h>
#include <strings.h>

#include "sim/scenario/registers.h"
#include "sim/scenario/step.h"

#define POLL_PAUSE_PS VDSIM_MS

typedef struct vd_camera_mark {
    vd_pin pin;
    int64_t matched_ps; /* the time of the last command that met an expectation */
    struct vd_camera_mark *next;
} mark;

typedef struct {
    mark *mark;
    vd_bytes bytes;       /* none for `received: none` */
    const char *protocol; /* NULL for any */
    int64_t within_ps;
    int64_t deadline_ps;
} expectation;

typedef struct {
    char text[256];
} wording;

static void add_command(wording *to, const char *protocol, const uint8_t *bytes, size_t count) {
    size_t used = strlen(to->text);
    snprintf(to->text + used, sizeof to->text - used, "%s%s", used > 0 ? ", " : "", protocol);
    for (size_t i = 0; i < count; i++) {
        used = strlen(to->text);
        snprintf(to->text + used, sizeof to->text - used, " %02X", bytes[i]);
    }
}

static bool matches(const expectation *data, const vdsim_camera_command *command) {
    return (data->protocol == NULL || strcasecmp(data->protocol, command->protocol) == 0) &&
           (data->bytes.count == 0 ||
            (data->bytes.count == command->length &&
             memcmp(data->bytes.bytes, command->bytes, command->length) == 0));
}

static vdsim_status search(const expectation *data, bool *found, wording *received) {
    const vd_pin *pin = &data->mark->pin;
    for (size_t i = 0; !*found; i++) {
        const vdsim_camera_command *command = NULL;
        VD_TRY(vdsim_camera_command_at(pin->chip->handle, pin->name, i, &command));
        if (command == NULL) {
            break;
        }
        if (command->time_ps > data->mark->matched_ps) {
            add_command(received, command->protocol, command->bytes, command->length);
            *found = matches(data, command);
            data->mark->matched_ps = *found ? command->time_ps : data->mark->matched_ps;
        }
    }
    return VDSIM_OK;
}

static vdsim_status expect(vd_step *step, vdsim_board *board, vd_report *report) {
    expectation *data = step->data;
    const int64_t now_ps = vdsim_now_ps(board);
    if (!step->resumed) {
        data->deadline_ps = now_ps + data->within_ps;
    }
    bool found = false;
    wording received = {""};
    VD_TRY(search(data, &found, &received));
    if (!found && now_ps < data->deadline_ps) {
        const int64_t next_ps = now_ps + POLL_PAUSE_PS;
        step->resume_ps = next_ps < data->deadline_ps ? next_ps : data->deadline_ps;
    } else if (found != (data->bytes.count > 0)) {
        wording wanted = {""};
        const char *any = data->bytes.count > 0 ? "command" : "no command";
        add_command(&wanted, data->protocol != NULL && !found ? data->protocol : any,
                    data->bytes.bytes, data->bytes.count);
        vd_report_mismatch(report, step->place, now_ps, data->mark->pin.chip->name,
                           "camera on %s: wanted %s, received %s", data->mark->pin.name,
                           wanted.text, received.text[0] != '\0' ? received.text : "nothing");
    }
    return VDSIM_OK;
}

static mark *mark_of(vd_setup *setup, const vd_pin *pin) {
    mark **link = &setup->camera_marks;
    while (*link != NULL && ((*link)->pin.chip != pin->chip || (*link)->pin.index != pin->index)) {
        link = &(*link)->next;
    }
    if (*link == NULL && (*link = vd_pool_take(setup->pool, 1, sizeof **link)) != NULL) {
        **link = (mark){.pin = *pin, .matched_ps = VD_NEVER};
    }
    return *link;
}

vdsim_status vd_read_camera_expectation(vd_setup *setup, const vd_node *node, vd_step *step) {
    static const char *const keys[] = {"camera", "received", "protocol", "within", NULL};
    VD_TRY(vd_node_check_keys(node, keys));
    const vd_node *camera = vd_node_get(node, "camera");
    const vd_node *received = vd_node_get(node, "received");
    const vd_node *protocol = vd_node_get(node, "protocol");
    if (camera == NULL || received == NULL) {
        return VD_REFUSE_AT(node->place, "'%s' has no '%s'", node->key,
                            camera ? "received" : "camera");
    }
    vd_pin pin;
    VD_TRY(vd_node_require(camera, VD_NODE_TEXT, "a video input"));
    VD_TRY_AT(camera->place,
              vd_setup_find_pin(setup, step->chip, VDSIM_VIDEO_INPUT, camera->text, &pin));
    expectation *data = vd_step_define(setup, step, expect, sizeof *data);
    if (data == NULL || (data->mark = mark_of(setup, &pin)) == NULL) {
        return VD_FAIL_MEMORY();
    }
    if (protocol != NULL) {
        VD_TRY(vd_node_require(protocol, VD_NODE_TEXT, "the name of a protocol"));
        data->protocol = protocol->text;
    }
    VD_TRY(vd_step_read_time_key(node, "within", &data->within_ps));
    return strcasecmp(received->text, "none") == 0
               ? VDSIM_OK
               : vd_read_bytes(setup->pool, received, &data->bytes);
}
