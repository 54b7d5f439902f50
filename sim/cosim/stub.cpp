// vdsim_stub.h
//
// A model says what its pins did only once it has run past that time, and it may not run past the
// simulator, whose next input is unknown. So the board runs up to the simulator's time, a latency
// at a stride, and what it did is played out that much later.
#include "vdsim_stub.h"

#include <cinttypes>
#include <cstring>
#include <strings.h>
#include <utility>

#include "sim/cosim/bench.hpp"
#include "sim/cosim/playout.hpp"
#include "sim/kernel/port_pins.hpp"

using namespace vdsim;

namespace {

// By then every stub of a board has seen its straps.
constexpr int64_t start_ps = 2;
constexpr int64_t most_skew_ps = 1000;
constexpr int even_bits = 0x55;

struct Place {
    std::string name;
    size_t first_bit;
    size_t width;
};

bool same_name(const std::string &a, const std::string &b) {
    return strcasecmp(a.c_str(), b.c_str()) == 0;
}

std::vector<Place> read_layout(const char *text) {
    std::vector<Place> places;
    while (*(text += std::strspn(text, " ")) != '\0') {
        const std::string word(text, std::strcspn(text, " "));
        text += word.size();
        const bool is_port = vd_has_suffix(word.c_str(), ":8");
        places.push_back(
            {word.substr(0, word.size() - (is_port ? 2 : 0)), 0, is_port ? PortPins::width : 1});
    }
    size_t bits = 0;
    for (auto place = places.rbegin(); place != places.rend(); ++place) {
        place->first_bit = bits;
        bits += place->width;
    }
    if (bits > 64) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "a stub takes at most 64 inputs and 64 outputs"));
    }
    return places;
}

// The bit of a video port that a logic pin such as MPP1_3 stands for, or -1.
int port_bit_of(const vdsim_chip &chip, const std::string &name) {
    const size_t cut = name.rfind('_');
    for (size_t i = 0; i < chip.model.video_port_count && cut != std::string::npos; i++) {
        if (name.substr(0, cut) == chip.model.video_ports[i]) {
            return name.back() - '0';
        }
    }
    return -1;
}

bool is_named(const Place &place, const Place &name) {
    const size_t cut = name.name.size();
    const bool is_its_bit = place.name.size() == cut + 2 && place.name[cut] == '_';
    return same_name(is_its_bit ? place.name.substr(0, cut) : place.name, name.name);
}

bool has_other_driver(const Terminal &terminal) {
    const std::vector<Terminal *> &all = terminal.net->terminals();
    return std::any_of(all.begin(), all.end(),
                       [&](const Terminal *at) { return at != &terminal && at->can_drive(); });
}

class PortWatch : public vdsim_capture {
public:
    PortWatch(vdsim_chip &chip, size_t port, PortPins::Change change)
        : vdsim_capture(chip.board), pins_(chip, port, std::move(change)) {}

private:
    void attach() override {
        pins_.attach();
    }
    void detach() override {
        pins_.detach();
    }
    void drain() override {
        pins_.catch_up();
    }

    PortPins pins_;
};

// A logic pin. A bit of 0 means that it is not connected that way.
struct Wire {
    Terminal *terminal = nullptr;
    uint64_t input_bit = 0;
    uint64_t output_bit = 0;
    int64_t skew_ps = 0;
    int64_t last_shown_ps = 0;
    vd_level applied = VD_FLOATING; // what the simulator drives
    bool is_prompt = false;         // it answers a clock of the simulator's, so it has no latency
    bool is_serial_clock = false;
};

} // namespace

struct vdsim_stub {
    vdsim_stub(const char *scenario, const char *out_folder, const char *chip_name,
               const char *part_name, int64_t latency_ps, int64_t skew_ps)
        : bench(Bench::of(scenario, out_folder)), board_(bench->board), latency_ps_(latency_ps),
          skew_ps_(skew_ps) {
        if (*chip_name != '\0') {
            require(vdsim_chip_find(&board_, chip_name, &chip));
        } else if (board_.chips.size() == 1) {
            chip = board_.chips[0].get();
        } else {
            throw Failure(VD_FAIL(VDSIM_INVALID, "%.200s has %zu chips; say which one is meant",
                                  scenario, board_.chips.size()));
        }
        if (*part_name != '\0' && !same_name(part_name, chip->part->name)) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "the model of '%.64s' in %.200s is %s, not %.64s",
                                  chip->label.c_str(), scenario, chip->part->name, part_name));
        }
        wires_.resize(chip->terminals.size());
    }

    ~vdsim_stub() {
        for (vdsim_capture *watch : watches_) {
            vdsim_capture_close(watch, nullptr);
        }
    }

    vdsim_stub(const vdsim_stub &) = delete;
    vdsim_stub &operator=(const vdsim_stub &) = delete;

    void connect(const char *inputs, const char *outputs, const char *only) {
        if (connected_ || now_ps_ >= 0) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "connect a stub once, before its first step"));
        }
        connected_ = true;
        const std::vector<Place> names = read_layout(only);
        std::vector<bool> found(names.size());
        for (const bool is_input : {true, false}) {
            for (const Place &place : read_layout(is_input ? inputs : outputs)) {
                bool wanted = names.empty();
                for (size_t i = 0; i < names.size(); i++) {
                    if (is_named(place, names[i])) {
                        found[i] = wanted = true;
                    }
                }
                if (wanted) {
                    connect_pin(place, is_input);
                }
            }
        }
        for (size_t i = 0; i < names.size(); i++) {
            if (!found[i]) {
                throw Failure(VD_FAIL(VDSIM_INVALID, "the stub of the %s has no pin '%.80s'",
                                      chip->part->name, names[i].name.c_str()));
            }
        }
    }

    // Returns when to step next.
    int64_t step(int64_t now_ps, uint64_t inputs, uint64_t known) {
        if (now_ps < now_ps_ || now_ps < 0 || now_ps > VD_MAX_TIME_PS) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "time runs forwards, for at most 1000000 s"));
        }
        now_ps_ = now_ps;
        const bool changed = (((inputs ^ inputs_) | (known ^ known_)) & heard) != 0;
        inputs_ = inputs;
        known_ = known;
        if (now_ps < start_ps) {
            apply_straps();
            return now_ps + 1;
        }
        if (!started_) {
            start();
        }
        if (changed || now_ps >= stride_end_ps_ || now_ps >= answer_ps_) {
            bench->run_to(now_ps);
            stride_end_ps_ = now_ps + latency_ps_ - skew_ps_;
            answer_ps_ = now_ps < answer_ps_ ? answer_ps_ : INT64_MAX;
            apply_bus();
            apply_inputs();
        }
        const uint64_t was_driven = playout.driven;
        playout.play_until(now_ps);
        if (((was_driven ^ playout.driven) & two_way_outputs_) != 0) {
            stride_end_ps_ = now_ps + 1; // the simulator has yet to resolve the wire afresh
        }
        return std::min({playout.next_ps(), stride_end_ps_, answer_ps_});
    }

    const std::shared_ptr<Bench> bench;
    vdsim_chip *chip = nullptr;
    Playout playout;
    uint64_t heard = 0;
    std::string message;

private:
    void connect_pin(const Place &place, bool is_input) {
        const uint64_t bit = uint64_t{1} << place.first_bit;
        const char *name = place.name.c_str();
        if (place.width > 1 && !is_input) {
            ports_.emplace_back(find_pin(chip->part, {VDSIM_VIDEO_PORT}, name).index,
                                place.first_bit);
        } else if (place.width > 1) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "the input %.80s must be one bit wide", name));
        } else if (same_name(name, "SDA")) {
            (is_input ? sda_input_ : sda_output_) = bit;
        } else if (same_name(name, "SCL") && is_input) {
            scl_input_ = bit;
        } else {
            connect_wire(name, bit, is_input);
        }
        heard |= is_input ? bit : 0;
    }

    void connect_wire(const char *name, uint64_t bit, bool is_input) {
        const Pin pin = find_pin(chip->part, {VDSIM_LOGIC_PIN, VDSIM_VIDEO_PORT}, name);
        if (pin.kind == VDSIM_VIDEO_PORT) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "%.80s is an output of eight bits", name));
        }
        Terminal &terminal = chip->terminals[pin.index];
        if (is_input ? !terminal.takes_edges() : !terminal.can_drive()) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "%s %s", terminal.pin->name,
                                  terminal.pin->role == VD_PIN_CLOCK
                                      ? "takes only a steady clock; drive it in the scenario"
                                  : is_input ? "is an output"
                                             : "is an input"));
        }
        Wire &wire = wires_[pin.index];
        uint64_t &place = is_input ? wire.input_bit : wire.output_bit;
        if (place != 0) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "%s is connected twice", terminal.pin->name));
        }
        place = bit;
        wire.terminal = &terminal;
        two_way_outputs_ |= wire.input_bit != 0 ? wire.output_bit : 0;
        if (const int port_bit = port_bit_of(*chip, terminal.pin->name); port_bit >= 0) {
            wire.skew_ps = port_bit % 2 == 0 ? -skew_ps_ : skew_ps_;
        } else if (!is_input && carries_serial_audio(chip->part, pin.index)) {
            wire.skew_ps = skew_ps_;
        }
    }

    // Outputs

    void start() {
        bench->start();
        started_ = true;
        require(board_.call([this] {
            for (Wire &wire : wires_) {
                if (wire.output_bit != 0) {
                    watches_.push_back(
                        &watch_pin(*wire.terminal, [this, &wire](int64_t time_ps, vd_level level) {
                            show(wire, time_ps, level);
                        }));
                }
            }
            for (const auto &[port, first_bit] : ports_) {
                watches_.push_back(&board_.adopt(std::make_unique<PortWatch>(
                    *chip, port,
                    [this, shift = first_bit, before = PortPins::floating](int64_t time_ps,
                                                                           int value) mutable {
                        show_byte(shift, time_ps, std::exchange(before, value), value);
                    })));
            }
        }));
    }

    // The wire's level is not the chip's own while the simulator drives it.
    void show(Wire &wire, int64_t board_ps, vd_level level) {
        const int64_t delay_ps = wire.is_prompt ? 0 : latency_ps_ + wire.skew_ps;
        const bool is_driven = level != VD_FLOATING && wire.applied == VD_FLOATING;
        wire.last_shown_ps = vd_max(wire.last_shown_ps, bench->simulator_ps(board_ps) + delay_ps);
        playout.add({wire.last_shown_ps, wire.output_bit, level == VD_HIGH ? UINT64_MAX : 0,
                     is_driven ? UINT64_MAX : 0});
    }

    void show_byte(size_t first_bit, int64_t board_ps, int before, int value) {
        const int64_t time_ps = bench->simulator_ps(board_ps) + latency_ps_;
        const bool floats = value == PortPins::floating;
        const int changed = floats || before == PortPins::floating ? UINT8_MAX : before ^ value;
        for (const bool is_early : {true, false}) {
            const auto pins = static_cast<uint64_t>(changed & (is_early ? even_bits : ~even_bits));
            if (pins != 0) {
                playout.add({time_ps + (is_early ? -skew_ps_ : skew_ps_), pins << first_bit,
                             static_cast<uint64_t>(value) << first_bit, floats ? 0 : UINT64_MAX});
            }
        }
    }

    // Inputs

    vd_level input_at(uint64_t bit) const {
        return (known_ & bit) == 0 ? VD_FLOATING : vd_level_of((inputs_ & bit) != 0);
    }

    void apply(Wire &wire, vd_level level) {
        if (level == wire.applied) {
            return;
        }
        wire.applied = level;
        require(vdsim_pin_drive(chip, wire.terminal->pin->name, static_cast<vdsim_level>(level),
                                board_.now_ps()));
        if (level == VD_FLOATING && wire.output_bit != 0) {
            show(wire, board_.now_ps(), wire.terminal->net->level(board_.now_ps()));
        }
        if (wire.is_serial_clock) {
            answer_ps_ = now_ps_ + VDSIM_STUB_ANSWER_PS;
        }
    }

    void apply_straps() {
        for (Wire &wire : wires_) {
            if (wire.input_bit != 0 && wire.terminal->pin->role == VD_PIN_STRAP) {
                apply(wire, input_at(wire.input_bit));
            }
        }
    }

    // A simulator with two states cannot say whether it drives a two-way pin, so it counts as
    // doing so whenever the chip does not. Clocks go last, to meet the other changes of the
    // instant.
    void apply_inputs() {
        find_prompt_pins();
        for (const bool clocks : {false, true}) {
            for (Wire &wire : wires_) {
                if (wire.input_bit != 0 && wire.is_serial_clock == clocks) {
                    const bool is_open = !wire.terminal->driving &&
                                         (playout.driven & wire.output_bit) == 0 &&
                                         !has_other_driver(*wire.terminal);
                    heard = is_open ? heard | wire.input_bit : heard & ~wire.input_bit;
                    apply(wire, is_open ? input_at(wire.input_bit) : VD_FLOATING);
                }
            }
        }
    }

    void find_prompt_pins() {
        for (Wire &wire : wires_) {
            wire.is_prompt = wire.is_serial_clock = false;
        }
        for (size_t pin = 0; pin < wires_.size(); pin++) {
            vd_serial_format format;
            if (wires_[pin].output_bit != 0 && chip->serial_format(pin, format) &&
                wires_[format.clock_pin].applied != VD_FLOATING) {
                wires_[pin].is_prompt = wires_[format.sync_pin].is_prompt = true;
                wires_[format.clock_pin].is_serial_clock = true;
            }
        }
    }

    // Each stub passes on only what has changed, as all the stubs of a board see the same bus.
    // When both lines move at once, SDA does so while SCL is low.
    void apply_bus() {
        const bool scl = input_at(scl_input_) != VD_LOW;
        const bool sda = input_at(sda_input_) != VD_LOW;
        if (scl_ && !scl) {
            require(vdsim_i2c_set_scl(&board_, scl_ = false));
        }
        // A chip that withdraws its acknowledge as SCL rises makes no STOP.
        if (sda != sda_ && !(withdrawn_ && scl_)) {
            require(vdsim_i2c_set_sda(&board_, sda_ = sda));
        }
        if (!scl_ && scl) {
            const bool was_pulled = board_.bus.chips_pull_sda();
            require(vdsim_i2c_set_scl(&board_, scl_ = true));
            withdrawn_ = was_pulled && !board_.bus.chips_pull_sda();
        }
        playout.driven &= ~sda_output_;
        playout.driven |= board_.bus.chips_pull_sda() ? sda_output_ : 0;
    }

    vdsim_board &board_;
    const int64_t latency_ps_;
    const int64_t skew_ps_;
    std::vector<Wire> wires_;                      // by the chip's own index
    std::vector<std::pair<size_t, size_t>> ports_; // index, and first bit
    std::vector<vdsim_capture *> watches_;
    uint64_t scl_input_ = 0;
    uint64_t sda_input_ = 0;
    uint64_t sda_output_ = 0;
    uint64_t two_way_outputs_ = 0;
    uint64_t inputs_ = 0;
    uint64_t known_ = 0;
    int64_t now_ps_ = -1;
    int64_t stride_end_ps_ = 0;
    int64_t answer_ps_ = INT64_MAX;
    bool scl_ = true;
    bool sda_ = true;
    bool withdrawn_ = false;
    bool connected_ = false;
    bool started_ = false;
};

vdsim_status vdsim_stub_open(const char *scenario, const char *out_folder, const char *chip,
                             const char *part, int64_t latency_ps, int64_t skew_ps,
                             vdsim_stub **stub) {
    *stub = nullptr;
    if (skew_ps < 0 || skew_ps > most_skew_ps) {
        return VD_FAIL(VDSIM_INVALID, "a skew of %" PRId64 " ps is out of range (0 to 1 ns)",
                       skew_ps);
    }
    if (latency_ps < 2 * most_skew_ps || latency_ps > VD_PS_PER_MS) {
        return VD_FAIL(VDSIM_INVALID, "a latency of %" PRId64 " ps is out of range (2 ns to 1 ms)",
                       latency_ps);
    }
    return status_of(
        [&] { *stub = new vdsim_stub(scenario, out_folder, chip, part, latency_ps, skew_ps); });
}

vdsim_status vdsim_stub_connect(vdsim_stub *stub, const char *inputs, const char *outputs,
                                const char *only) {
    return status_of([&] { stub->connect(inputs, outputs, only); });
}

vdsim_status vdsim_stub_step(vdsim_stub *stub, int64_t now_ps, uint64_t inputs, uint64_t known,
                             uint64_t *outputs, uint64_t *driven, uint64_t *heard, int64_t *next_ps,
                             int32_t *messages) {
    const vdsim_status status = status_of([&] { *next_ps = stub->step(now_ps, inputs, known); });
    *outputs = stub->playout.levels;
    *driven = stub->playout.driven;
    *heard = stub->heard;
    *messages = static_cast<int32_t>(stub->bench->messages.size());
    return status;
}

const char *vdsim_stub_message(vdsim_stub *stub) {
    std::deque<std::string> &waiting = stub->bench->messages;
    if (waiting.empty()) {
        return "";
    }
    stub->message = std::move(waiting.front());
    waiting.pop_front();
    return stub->message.c_str();
}

int64_t vdsim_stub_warnings(const vdsim_stub *stub) {
    return static_cast<int64_t>(vdsim_diagnostic_count(&stub->bench->board, nullptr));
}

vdsim_chip *vdsim_stub_chip(const vdsim_stub *stub) {
    return stub->chip;
}

vdsim_status vdsim_stub_finish(vdsim_stub *stub, int64_t now_ps) {
    return status_of([&] { stub->bench->finish(now_ps); });
}

void vdsim_stub_destroy(vdsim_stub *stub) {
    delete stub;
}
