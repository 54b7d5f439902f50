// Traces: logic pins and video ports as one-bit signals in a VCD file.
#include <strings.h>

#include "sim/kernel/logic_capture.hpp"
#include "sim/kernel/port_pins.hpp"

using namespace vdsim;

namespace {

// The finest step of a port clock's delay is 210 ps.
constexpr int64_t port_tick_ps = 100;

struct Signal {
    vdsim_chip *chip;
    std::string name;
    Net *net; // null for a bit of a port
};

struct TracedPort {
    vdsim_chip *chip;
    size_t index;
    size_t first_signal;
};

struct Signals {
    void add(vdsim_board &board, const vdsim_probe &probe) {
        const bool is_scl = strcasecmp(probe.pin, "SCL") == 0;
        if (is_scl || strcasecmp(probe.pin, "SDA") == 0) {
            all.push_back(
                {probe.chip, is_scl ? "SCL" : "SDA", is_scl ? &board.bus.scl : &board.bus.sda});
            return;
        }
        if (probe.chip == nullptr || &probe.chip->board != &board) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "'%.80s' needs a chip of this board", probe.pin));
        }
        const Pin pin = find_pin(probe.chip->part, {VDSIM_LOGIC_PIN, VDSIM_VIDEO_PORT}, probe.pin);
        if (pin.kind == VDSIM_VIDEO_PORT) {
            add_port(*probe.chip, pin.index);
        } else {
            const Terminal &terminal = probe.chip->terminals[pin.index];
            all.push_back({probe.chip, terminal.pin->name, terminal.net});
        }
    }

    // Some ports are made of logic pins, which know more than the port's bytes do.
    void add_port(vdsim_chip &chip, size_t port) {
        has_port = true;
        for (size_t bit = 0; bit < PortPins::width; bit++) {
            const std::string name = chip.model.video_ports[port] + ("_" + std::to_string(bit));
            Net *net = nullptr;
            for (const Terminal &terminal : chip.terminals) {
                net = name == terminal.pin->name ? terminal.net : net;
            }
            if (bit == 0 && net == nullptr) {
                ports.push_back({&chip, port, all.size()});
            }
            all.push_back({&chip, name, net});
        }
    }

    std::string label_of(const Signal &signal) const {
        const auto is_namesake = [&](const Signal &other) { return other.name == signal.name; };
        return signal.chip != nullptr && std::count_if(all.begin(), all.end(), is_namesake) > 1
                   ? signal.chip->label + "." + signal.name
                   : signal.name;
    }

    std::vector<Signal> all;
    std::vector<TracedPort> ports;
    bool has_port = false;
};

class Trace : public LogicCapture {
public:
    Trace(vdsim_board &owner, const Signals &signals, Instant instant)
        : LogicCapture(owner, {}, std::move(instant)) {
        for (const Signal &signal : signals.all) {
            nets_.push_back(signal.net);
        }
        for (const TracedPort &port : signals.ports) {
            ports_.emplace_back(*port.chip, port.index,
                                [this, first = port.first_signal,
                                 before = PortPins::floating](int64_t time_ps, int value) mutable {
                                    take_byte(first, time_ps, before, value);
                                    before = value;
                                });
        }
    }

private:
    static vd_level level_of(int value, size_t bit) {
        return value == PortPins::floating ? VD_FLOATING : vd_level_of((value >> bit & 1) != 0);
    }

    void take_byte(size_t first_signal, int64_t time_ps, int before, int value) {
        for (size_t bit = 0; bit < PortPins::width; bit++) {
            if (level_of(value, bit) != level_of(before, bit)) {
                probes_[first_signal + bit].push_back({time_ps, level_of(value, bit)});
            }
        }
    }

    void attach() override {
        LogicCapture::attach();
        for (PortPins &port : ports_) {
            port.attach();
        }
    }

    void detach() override {
        for (PortPins &port : ports_) {
            port.catch_up();
            port.detach();
        }
        LogicCapture::detach();
    }

    void drain() override {
        for (PortPins &port : ports_) {
            port.catch_up();
        }
        LogicCapture::drain();
    }

    std::list<PortPins> ports_;
};

vdsim_capture &open_trace(vdsim_board &board, const Signals &signals, const char *path,
                          int64_t tick_ps) {
    if (signals.all.empty() || signals.all.size() > VDSIM_MAX_PROBES) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "a trace takes 1 to %d pins", VDSIM_MAX_PROBES));
    }
    std::vector<std::string> labels(signals.all.size());
    std::vector<const char *> names(labels.size());
    for (size_t i = 0; i < labels.size(); i++) {
        labels[i] = signals.label_of(signals.all[i]);
        names[i] = labels[i].c_str();
    }
    const auto file = make_zeroed<vd_vcd>([](vd_vcd *vcd) { vd_output_discard(&vcd->output); });
    require(vd_vcd_open(file.get(), path, names.data(), names.size(), tick_ps));
    board.power_on();
    auto trace =
        std::make_unique<Trace>(board, signals, [file](int64_t time_ps, const vd_level *levels) {
            return vd_vcd_write(file.get(), time_ps, levels);
        });
    trace->commit = [file, self = trace.get()] { return vd_vcd_commit(file.get(), self->end_ps); };
    return board.adopt(std::move(trace));
}

} // namespace

vdsim_status vdsim_trace_check_timescale(int64_t timescale_ps) {
    if (timescale_ps != 1 && timescale_ps != 10 && timescale_ps != 100 &&
        timescale_ps != VD_PS_PER_NS) {
        return VD_FAIL(VDSIM_INVALID, "a trace's timescale is 1ps, 10ps, 100ps or 1ns");
    }
    return VDSIM_OK;
}

vdsim_status vdsim_trace_open_scaled(vdsim_board *board, const vdsim_probe *probes, size_t count,
                                     const char *path, int64_t timescale_ps,
                                     vdsim_capture **capture) {
    return board->call([&] {
        Signals signals;
        for (size_t i = 0; i < count; i++) {
            signals.add(*board, probes[i]);
        }
        const int64_t usual_ps = signals.has_port ? port_tick_ps : VD_PS_PER_NS;
        const int64_t tick_ps = timescale_ps != 0 ? timescale_ps : usual_ps;
        require(vdsim_trace_check_timescale(tick_ps));
        *capture = &open_trace(*board, signals, path, tick_ps);
    });
}

vdsim_status vdsim_trace_open(vdsim_board *board, const vdsim_probe *probes, size_t count,
                              const char *path, vdsim_capture **capture) {
    return vdsim_trace_open_scaled(board, probes, count, path, 0, capture);
}
