#include "models/chips/max9530/ports.h"

#include "models/port/raster.h"

/* Interleaved channels leave by the last port of their group; 16 bits put luma on the one before.
 * Every other port keeps its own channel. */
max_port_role max_role_of_port(const max_state *chip, size_t port) {
    const max_interleave *interleave = &chip->synchroniser.interleave;
    const size_t group = port / interleave->channels;
    const size_t last = (group + 1) * interleave->channels - 1;
    if (port + interleave->wide < last) {
        return (max_port_role){.first_channel = port, .channels = 1, .feed = port};
    }
    const vd_lane_content half = port == last ? VD_CHROMA_ONLY : VD_LUMA_ONLY;
    return (max_port_role){
        .first_channel = group * interleave->channels,
        .channels = interleave->channels,
        .clock = interleave->channels / 2 - interleave->wide,
        .feed = interleave->by_frames ? MAX_CHANNELS + group : port,
        .by_frames = interleave->by_frames,
        .ignores_z = interleave->mg3500,
        .content = interleave->wide ? half : VD_ALL_COMPONENTS,
    };
}

vd_clock_pin max_pixel_clock(const max_state *chip, size_t clock) {
    /* Each rises 4.63 ns after its data change, so the slower ones are not centred on them. */
    static const int32_t delays_ps[MAX_PIXEL_CLOCKS] = {4630 - 18519, 4630 - 9259, 0};
    const vd_clock ticks = chip->synchroniser.timing.ticks;
    return (vd_clock_pin){{ticks.cycles >> (MAX_PCLK108 - clock), ticks.seconds},
                          delays_ps[clock],
                          max_get(&chip->regs, MAX_PCK27I, clock)};
}

bool max_port_floats(const max_state *chip, size_t port) {
    return max_get(&chip->regs, MAX_VOUT1Z, port) && !max_role_of_port(chip, port).ignores_z;
}

static size_t lane_count(const max_port_role *role) {
    return role->by_frames ? 1 : role->channels;
}

static size_t feed_of_lane(const max_port_role *role, size_t n) {
    return role->by_frames ? role->feed : role->first_channel + n;
}

void max_ports_note_listeners(max_state *chip, const vd_host *host) {
    max_feed *feeds = chip->synchroniser.feeds;
    for (size_t feed = 0; feed < MAX_FEEDS; feed++) {
        feeds[feed].heard_from_ps = host->undisturbed_until_ps - VD_LONGEST_LINE_PS;
    }
    for (size_t port = 0; port < MAX_CHANNELS; port++) {
        if (host->ports[port].write != NULL) {
            const max_port_role role = max_role_of_port(chip, port);
            for (size_t lane = 0; lane < lane_count(&role); lane++) {
                feeds[feed_of_lane(&role, lane)].heard_from_ps = 0;
            }
        }
    }
}

static vd_lane lane_of(const max_state *chip, const max_port_role *role, size_t n) {
    const max_synchroniser *sync = &chip->synchroniser;
    const size_t channel =
        role->by_frames ? sync->readouts[role->feed].channel : role->first_channel + n;
    const bool marks = !(role->by_frames && sync->interleave.mg3500);
    const uint8_t id_mode = marks ? max_get(&chip->regs, MAX_IDMODE, 0) : 0;
    const bool short_ids = sync->interleave.channels == 2 && max_get(&chip->regs, MAX_DISMSB, 0);
    return (vd_lane){
        .lines = &sync->feeds[feed_of_lane(role, n)].coded,
        .content = role->content,
        .id = (uint8_t)(short_ids ? channel % 2 : channel),
        .id_in_codes = (id_mode & 1) != 0,
        .id_in_blanking = (id_mode & 2) != 0,
    };
}

vd_port max_port(const max_state *chip, size_t port) {
    const max_port_role role = max_role_of_port(chip, port);
    const vd_clock_pin clock = max_pixel_clock(chip, role.clock);
    vd_port result = {
        .strobe = clock.rate,
        .lane_count = lane_count(&role),
        .phase = {.delay_ps = clock.delay_ps, .inverted = clock.inverted},
        .clock_on = chip->awake && !max_get(&chip->regs, MAX_PCK27Z, role.clock),
        .data_on = !max_port_floats(chip, port),
    };
    for (size_t lane = 0; lane < result.lane_count; lane++) {
        result.lanes[lane] = lane_of(chip, &role, lane);
    }
    return result;
}
