// vdsim_pins.h
#include <algorithm>

#include "sim/kernel/board.hpp"
#include "sim/kernel/link.hpp"

using namespace vdsim;

static_assert(int{VDSIM_LOW} == VD_LOW && int{VDSIM_HIGH} == VD_HIGH &&
              int{VDSIM_FLOATING} == VD_FLOATING);

namespace {

Terminal &logic_pin(vdsim_chip *chip, const char *name) {
    return chip->terminals[find_pin(chip->part, {VDSIM_LOGIC_PIN}, name).index];
}

Pin input_pin(const vdsim_chip *chip, const char *name) {
    return find_pin(chip->part, {VDSIM_VIDEO_INPUT, VDSIM_AUDIO_INPUT, VDSIM_PORT_INPUT}, name);
}

Pin wired_pin(const vdsim_chip *chip, const char *name) {
    return find_pin(chip->part,
                    {VDSIM_LOGIC_PIN, VDSIM_VIDEO_PORT, VDSIM_PORT_INPUT, VDSIM_ANALOG_OUTPUT,
                     VDSIM_VIDEO_INPUT, VDSIM_AUDIO_INPUT},
                    name);
}

vd_level checked(vdsim_level level) {
    if (static_cast<unsigned>(level) > VDSIM_FLOATING) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "a level is low, high or floating"));
    }
    return static_cast<vd_level>(level);
}

// The pin's wire is looked up when the time comes, as it may yet be joined to another.
template <typename Change> void change_wire(Terminal &pin, int64_t at_ps, Change change) {
    vdsim_board &board = pin.chip->board;
    board.schedule(at_ps, [&board, &pin, change] {
        change(*pin.net, board.now_ps());
        board.last_set_up_ps = board.now_ps();
        board.rewire();
    });
}

void drive(Terminal &pin, vd_level level, int64_t at_ps) {
    change_wire(pin, at_ps, [level](Net &net, int64_t now_ps) { net.drive(now_ps, level); });
}

} // namespace

vdsim_status vdsim_source_check_for(const vdsim_source *source, vdsim_pin_kind kind) {
    if (kind == VDSIM_PORT_INPUT) {
        return vd_source_check_bytes(source);
    }
    return kind == VDSIM_AUDIO_INPUT ? vd_source_check_sound(source)
                                     : vd_source_check_video(source);
}

vdsim_status vdsim_plug(vdsim_chip *chip, const char *pin, const vdsim_source *source,
                        int64_t at_ps) {
    return chip->board.call([&] {
        const Pin input = input_pin(chip, pin);
        chip->board.require_future(at_ps);
        if (input.kind == VDSIM_PORT_INPUT) {
            const auto file = play_bytes(source, at_ps);
            chip->board.schedule(at_ps,
                                 [chip, input, file] { chip->plug_port(input.index, file); });
            return;
        }
        const auto playing = std::make_shared<Playing>(source, input.kind, chip->crystal,
                                                       chip->board.environment.dsp);
        const vd_misreading doubt =
            input.kind == VDSIM_VIDEO_INPUT ? vd_find_misreading(source) : vd_misreading{};
        chip->board.schedule(at_ps, [chip, input, playing, doubt] {
            chip->plug(input, playing);
            if (doubt.text[0] != '\0') {
                const std::string pin_name = chip->model.video_inputs[input.index];
                const std::string text = pin_name + ": " + doubt.text;
                chip->note(VD_DIAG_MISREAD_FILE, std::hash<std::string>{}(text), text.c_str());
            }
        });
    });
}

vdsim_status vdsim_unplug(vdsim_chip *chip, const char *pin, int64_t at_ps) {
    return chip->board.call([&] {
        const Pin input = input_pin(chip, pin);
        chip->board.schedule(at_ps, [chip, input] {
            input.kind == VDSIM_PORT_INPUT ? chip->plug_port(input.index, nullptr)
                                           : chip->plug(input, nullptr);
        });
    });
}

vdsim_status vdsim_camera_command_at(vdsim_chip *chip, const char *pin, size_t index,
                                     const vdsim_camera_command **command) {
    vdsim_board &board = chip->board;
    return board.call([&] {
        const Input::Source &camera =
            chip->camera(find_pin(chip->part, {VDSIM_VIDEO_INPUT}, pin).index);
        *command =
            camera ? vd_player_command_at(camera->player, board.now_ps() - camera->start_ps, index)
                   : nullptr;
        if (*command != nullptr) {
            board.command = **command;
            board.command.time_ps += camera->start_ps;
            *command = &board.command;
        }
    });
}

vdsim_status vdsim_wire(vdsim_chip *chip, const char *pin, vdsim_chip *other_chip,
                        const char *other_pin) {
    if (&chip->board != &other_chip->board) {
        return VD_FAIL(VDSIM_INVALID, "a wire cannot join two boards");
    }
    return chip->board.call([&] {
        const Pin one = wired_pin(chip, pin);
        const Pin other = wired_pin(other_chip, other_pin);
        if (one.kind == VDSIM_LOGIC_PIN && other.kind == VDSIM_LOGIC_PIN) {
            chip->board.wire(chip->terminals[one.index], other_chip->terminals[other.index]);
        } else {
            chip->board.require_unpowered();
            link_pins(*chip, one, *other_chip, other);
        }
    });
}

vdsim_status vdsim_pin_read(vdsim_chip *chip, const char *pin, vdsim_level *level) {
    return chip->board.call([&] {
        const Terminal &terminal = logic_pin(chip, pin);
        chip->board.power_on();
        *level = static_cast<vdsim_level>(terminal.net->level(chip->board.now_ps()));
    });
}

vdsim_status vdsim_pin_drive(vdsim_chip *chip, const char *pin, vdsim_level level, int64_t at_ps) {
    return chip->board.call([&] { drive(logic_pin(chip, pin), checked(level), at_ps); });
}

vdsim_status vdsim_pin_drive_clock(vdsim_chip *chip, const char *pin, uint64_t cycles,
                                   uint64_t seconds, int64_t at_ps) {
    constexpr uint64_t most_seconds = 1000000;
    if (seconds == 0 || seconds > most_seconds || cycles < seconds ||
        cycles > VDSIM_MAX_PIN_HZ * seconds) {
        return VD_FAIL(VDSIM_INVALID, "a clock on a pin runs at 1 Hz to 300 MHz");
    }
    return chip->board.call([&] {
        change_wire(logic_pin(chip, pin), at_ps, [=](Net &net, int64_t now_ps) {
            net.drive_clock(now_ps, {cycles, seconds});
        });
    });
}

vdsim_status vdsim_pin_pull(vdsim_chip *chip, const char *pin, vdsim_level level, int64_t at_ps) {
    return chip->board.call([&] {
        change_wire(logic_pin(chip, pin), at_ps,
                    [pull = checked(level)](Net &net, int64_t now_ps) { net.pull(now_ps, pull); });
    });
}

vdsim_status vdsim_chip_reset(vdsim_chip *chip, int64_t duration_ps) {
    vdsim_board &board = chip->board;
    return board.call([&] {
        const auto pin =
            std::find_if(chip->terminals.begin(), chip->terminals.end(),
                         [](const Terminal &at) { return at.pin->role == VD_PIN_RESET; });
        if (pin == chip->terminals.end()) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "the %s has no reset pin", chip->part->name));
        }
        const int64_t end_ps = board.end_of(duration_ps);
        board.power_on();
        drive(*pin, vd_level_of(pin->idle == VD_LOW), board.now_ps());
        drive(*pin, VD_FLOATING, end_ps);
        board.run_until(end_ps);
        board.wait_ready();
    });
}

vdsim_status vdsim_run_until_pin(vdsim_chip *chip, const char *pin, vdsim_level level,
                                 int64_t timeout_ps, int64_t *reached_ps) {
    vdsim_board &board = chip->board;
    return board.call([&] {
        const int64_t end_ps = board.end_of(timeout_ps);
        int64_t first_ps = -1;
        vdsim_capture &watch =
            watch_pin(logic_pin(chip, pin),
                      [&first_ps, wanted = checked(level)](int64_t at_ps, vd_level now) {
                          first_ps = first_ps < 0 && now == wanted ? at_ps : first_ps;
                      });
        const vdsim_status status =
            status_of([&] { board.run_until(end_ps, [&] { return first_ps >= 0; }); });
        board.take(watch);
        require(status);
        if (first_ps < 0) {
            static const char *const names[] = {"low", "high", "floating"};
            throw Failure(VD_FAIL(VDSIM_TIMED_OUT, "%.80s was not %s in time", pin, names[level]));
        }
        if (reached_ps != nullptr) {
            *reached_ps = first_ps;
        }
    });
}

vdsim_status vdsim_pin_on_interrupt(vdsim_chip *chip, const char *pin, vdsim_level level,
                                    vdsim_handler_fn handler, void *context) {
    return chip->board.call([&] {
        chip->board.set_interrupt(logic_pin(chip, pin), checked(level),
                                  {handler, context, nullptr});
    });
}
