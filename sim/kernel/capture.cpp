// vdsim_capture.h
#include "sim/kernel/capture.hpp"

#include <algorithm>

#include "sim/kernel/board.hpp"
#include "sim/kernel/logic_capture.hpp"

using namespace vdsim;

void vdsim_capture::listen(bool wanted) {
    if (wanted != listening_) {
        listening_ = wanted;
        wanted ? attach() : detach();
        board.rewire();
    }
}

void vdsim_capture::keep(vdsim_status status) {
    if (status_ == VDSIM_OK && status != VDSIM_OK) {
        status_ = status;
        error_ = vdsim_error_text();
    }
}

void vdsim_capture::catch_up() {
    if (listening_) {
        drain();
    }
    if (status_ != VDSIM_OK) {
        throw Failure(VD_FAIL(status_, "%s", error_.c_str()));
    }
}

void vdsim_capture::close() {
    catch_up();
    require(commit());
}

namespace {

using ByteSink = std::function<vdsim_status(const vdsim_byte_block &)>;
using SampleSink = std::function<vdsim_status(const vdsim_sample_block &)>;

class PortCapture : public vdsim_capture {
public:
    PortCapture(vdsim_chip &chip, size_t port, ByteSink sink)
        : vdsim_capture(chip.board), chip_(chip), port_(port), sink_(std::move(sink)) {}

private:
    void attach() override {
        start_ps_ = board.now_ps();
        chip_.port_taps[port_].push_back(&tap_);
    }

    void detach() override {
        remove_tap(chip_.port_taps[port_], tap_);
        if (board.now_ps() > start_ps_) {
            chip_.review_at_capture_end(port_);
        }
    }

    void take(const vd_port_block &block) {
        count += block.count;
        rate = block.strobe;
        keep(sink_({block.bytes, block.count,
                    chip_.crystal.board_ps(vd_clock_edge_ps(block.strobe, block.first_edge)),
                    block.first_edge, block.strobe.cycles, block.strobe.seconds,
                    block.phase.delay_ps, block.phase.inverted, block.phase.both_edges}));
    }

    vdsim_chip &chip_;
    size_t port_;
    ByteSink sink_;
    Tap<vd_port_block> tap_ = [this](const vd_port_block &block) { take(block); };
    int64_t start_ps_ = 0;
};

class AnalogCapture : public vdsim_capture {
public:
    AnalogCapture(vdsim_chip &chip, size_t output, SampleSink sink)
        : vdsim_capture(chip.board), chip_(chip), output_(output), sink_(std::move(sink)) {}

private:
    void attach() override {
        chip_.analog_taps[output_].push_back(&tap_);
    }

    void detach() override {
        remove_tap(chip_.analog_taps[output_], tap_);
    }

    void take(const vd_analog_block &block) {
        count += block.count * sizeof *block.samples;
        rate = block.rate;
        keep(sink_({block.samples, block.count, 1, chip_.crystal.board_ps(block.first_ps),
                    rate.cycles, rate.seconds}));
    }

    vdsim_chip &chip_;
    size_t output_;
    SampleSink sink_;
    Tap<vd_analog_block> tap_ = [this](const vd_analog_block &block) { take(block); };
};

// Reads a serial audio pin as a receiver would, from the same changes that a trace shows.
class SerialCapture : public LogicCapture {
public:
    SerialCapture(Terminal &data, SampleSink sink)
        : LogicCapture(
              data.chip->board, {},
              [this](int64_t time_ps, const vd_level *levels) { return take(time_ps, levels); }),
          data_(data), sink_(std::move(sink)) {
        counts_changes = false;
    }

private:
    // Frames to wait for before measuring a rate that comes from outside.
    static constexpr size_t frames_to_measure = 64;

    void attach() override {
        nets_.clear();
        if (data_.chip->serial_format(data_.index, format_)) {
            const std::vector<Terminal> &pins = data_.chip->terminals;
            nets_ = {pins[format_.clock_pin].net, pins[format_.sync_pin].net, data_.net};
        }
        started_ = false;
        frame_hz_ = nets_.empty() ? 0 : format_.frame_hz;
        LogicCapture::attach();
    }

    void detach() override {
        LogicCapture::detach();
        send(true);
    }

    void drain() override {
        LogicCapture::drain();
        send(false);
        vd_serial_format now{};
        const bool is_serial = data_.chip->serial_format(data_.index, now);
        if (is_serial && (nets_.empty() || !vd_tdm_same_format(&now, &format_))) {
            const Setting carrying_on(is_ending_, false);
            detach();
            attach();
            board.rewire();
        }
    }

    vdsim_status take(int64_t time_ps, const vd_level *levels) {
        const vd_tdm_levels wires = {levels[0], levels[1], levels[2]};
        if (!started_) {
            started_ = true;
            vd_tdm_start(&reader_, &format_, wires);
        } else if (const vd_tdm_frame *frame = vd_tdm_take(&reader_, time_ps, wires)) {
            times_ps_.push_back(frame->time_ps);
            samples_.insert(samples_.end(), frame->samples, frame->samples + format_.words.slots);
        }
        return VDSIM_OK;
    }

    void send(bool is_last) {
        const size_t frames = times_ps_.size();
        if (frame_hz_ == 0 && frames >= (is_last ? 2 : frames_to_measure)) {
            const size_t last = std::min(frames, frames_to_measure) - 1;
            const int64_t span_ps = times_ps_[last] - times_ps_[last / 4];
            frame_hz_ = static_cast<uint64_t>(vd_max(
                1, (static_cast<int64_t>(last - last / 4) * VD_PS_PER_S + span_ps / 2) / span_ps));
        }
        if (frames > 0 && frame_hz_ > 0) {
            count += samples_.size() * sizeof samples_[0];
            rate = {frame_hz_, 1};
            keep(sink_({samples_.data(), frames, format_.words.slots, times_ps_[0], frame_hz_, 1}));
        }
        if (is_last || frame_hz_ > 0) {
            samples_.clear();
            times_ps_.clear();
        }
    }

    Terminal &data_;
    SampleSink sink_;
    vd_serial_format format_{};
    vd_tdm_reader reader_{};
    bool started_ = false;
    uint64_t frame_hz_ = 0;
    std::vector<int16_t> samples_;
    std::vector<int64_t> times_ps_;
};

Pin find_sample_pin(const vdsim_part *part, const char *name) {
    const Pin pin = find_pin(part, {VDSIM_ANALOG_OUTPUT, VDSIM_LOGIC_PIN}, name);
    if (pin.kind == VDSIM_LOGIC_PIN && !carries_serial_audio(part, pin.index)) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "%s carries no serial audio; trace it instead",
                              class_of(part).pins[pin.index].name));
    }
    return pin;
}

Pin find_captured_pin(const vdsim_part *part, const char *name, const char *path) {
    const Pin pin = find_pin(part, {VDSIM_VIDEO_PORT, VDSIM_ANALOG_OUTPUT, VDSIM_LOGIC_PIN}, name);
    const bool is_port = pin.kind == VDSIM_VIDEO_PORT;
    if (!is_port) {
        find_sample_pin(part, name);
    }
    if (is_port ? vd_has_suffix(path, ".wav") || vd_has_suffix(path, ".vcd")
                : !vd_has_suffix(path, ".wav")) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "cannot capture %s to '%.200s': it goes to %s",
                              vdsim_pin_at(part, pin.kind, pin.index), path,
                              is_port ? "a .bt656, .hex, .y4m or .png file" : "a .wav file"));
    }
    return pin;
}

vdsim_capture &capture_samples(vdsim_chip &chip, Pin pin, SampleSink sink) {
    if (pin.kind == VDSIM_ANALOG_OUTPUT) {
        return chip.board.adopt(std::make_unique<AnalogCapture>(chip, pin.index, std::move(sink)));
    }
    chip.board.power_on();
    return chip.board.adopt(
        std::make_unique<SerialCapture>(chip.terminals[pin.index], std::move(sink)));
}

vdsim_capture &record_samples(vdsim_chip &chip, Pin pin, const char *path) {
    const auto file = make_zeroed(vd_sample_recorder_discard);
    require(vd_sample_recorder_open(file.get(), path));
    const std::string name = vdsim_pin_at(chip.part, pin.kind, pin.index);
    vdsim_capture &capture = capture_samples(chip, pin, [&chip, file, name](const auto &block) {
        bool restarted = false;
        const vdsim_status status = vd_sample_recorder_write(file.get(), &block, &restarted);
        if (restarted) {
            vd_journal_note(
                &chip.board.environment.journal, block.time_ps, chip.label.c_str(),
                VD_DIAG_CAPTURE_RESTARTED, static_cast<uint64_t>(block.time_ps),
                (name + " changed its rate or its slots, so its WAV starts afresh").c_str());
        }
        return status;
    });
    capture.commit = [&chip, &capture, file, name] {
        if (file->wav == nullptr) {
            chip.warn(
                VD_DIAG_OUTPUT_DISABLED,
                (name + " gave its capture no samples; enable it, and check its clocks").c_str());
            const vdsim_sample_block nothing = {nullptr, 0, 1, 0, 8000, 1};
            bool restarted = false;
            require(vd_sample_recorder_write(file.get(), &nothing, &restarted));
        }
        capture.count = file->bytes;
        return vd_sample_recorder_commit(file.get());
    };
    return capture;
}

vdsim_capture &capture_bytes(vdsim_chip &chip, const char *pin, ByteSink sink) {
    const size_t port = find_pin(chip.part, {VDSIM_VIDEO_PORT}, pin).index;
    return chip.board.adopt(std::make_unique<PortCapture>(chip, port, std::move(sink)));
}

vdsim_capture &record_bytes(vdsim_chip &chip, const char *pin, const char *path) {
    const auto file = make_zeroed(vd_byte_recorder_discard);
    require(vd_byte_recorder_open(file.get(), path));
    vdsim_capture &capture = capture_bytes(chip, pin, [file](const vdsim_byte_block &block) {
        return vd_byte_recorder_write(file.get(), block.bytes, block.count);
    });
    capture.commit = [file] { return vd_byte_recorder_commit(file.get()); };
    return capture;
}

} // namespace

vdsim_capture &vdsim::watch_pin(Terminal &pin, std::function<void(int64_t, vd_level)> take) {
    vdsim_board &board = pin.chip->board;
    board.power_on();
    return board.adopt(std::make_unique<LogicCapture>(
        board, std::vector<Net *>{pin.net},
        [take = std::move(take)](int64_t time_ps, const vd_level *level) {
            take(time_ps, *level);
            return VDSIM_OK;
        }));
}

vdsim_status vdsim_capture_check(const vdsim_part *part, const char *pin, const char *path) {
    return status_of([&] { find_captured_pin(part, pin, path); });
}

vdsim_status vdsim_capture_open(vdsim_chip *chip, const char *pin, const char *path,
                                vdsim_capture **capture) {
    return chip->board.call([&] {
        const Pin found = find_captured_pin(chip->part, pin, path);
        *capture = found.kind == VDSIM_VIDEO_PORT ? &record_bytes(*chip, pin, path)
                                                  : &record_samples(*chip, found, path);
    });
}

vdsim_status vdsim_capture_bytes(vdsim_chip *chip, const char *pin, vdsim_bytes_fn callback,
                                 void *context, vdsim_capture **capture) {
    return chip->board.call([&] {
        *capture = &capture_bytes(*chip, pin, [=](const vdsim_byte_block &block) {
            callback(context, &block);
            return VDSIM_OK;
        });
    });
}

vdsim_status vdsim_capture_fields(vdsim_chip *chip, const char *pin, vdsim_picture_fn callback,
                                  void *context, vdsim_capture **capture) {
    return chip->board.call([&] {
        vd_field_tap *opened = nullptr;
        require(vd_field_tap_open(callback, context, &opened));
        const std::shared_ptr<vd_field_tap> tap(opened, vd_field_tap_close);
        *capture = &capture_bytes(*chip, pin, [tap](const vdsim_byte_block &block) {
            return vd_field_tap_push(tap.get(), block.bytes, block.count);
        });
        (*capture)->commit = [tap] { return vd_field_tap_finish(tap.get()); };
    });
}

vdsim_status vdsim_capture_samples(vdsim_chip *chip, const char *pin, vdsim_samples_fn callback,
                                   void *context, vdsim_capture **capture) {
    return chip->board.call([&] {
        *capture = &capture_samples(*chip, find_sample_pin(chip->part, pin),
                                    [=](const vdsim_sample_block &block) {
                                        callback(context, &block);
                                        return VDSIM_OK;
                                    });
    });
}

vdsim_status vdsim_capture_changes(vdsim_chip *chip, const char *pin, vdsim_change_fn callback,
                                   void *context, vdsim_capture **capture) {
    return chip->board.call([&] {
        Terminal &terminal = chip->terminals[find_pin(chip->part, {VDSIM_LOGIC_PIN}, pin).index];
        *capture = &watch_pin(terminal, [=](int64_t time_ps, vd_level level) {
            callback(context, time_ps, static_cast<vdsim_level>(level));
        });
    });
}

void vdsim_capture_rate(const vdsim_capture *capture, uint64_t *cycles, uint64_t *seconds) {
    *cycles = capture->rate.cycles;
    *seconds = capture->rate.seconds;
}

vdsim_status vdsim_capture_end_at(vdsim_capture *capture, int64_t at_ps) {
    return capture->board.call([&] {
        capture->board.schedule(
            at_ps, [capture] { capture->listen(false); }, capture);
    });
}

vdsim_status vdsim_capture_close(vdsim_capture *capture, uint64_t *byte_count) {
    return capture->board.call([&] {
        const std::unique_ptr<vdsim_capture> taken = capture->board.take(*capture);
        const vdsim_status status = status_of([&] { taken->close(); });
        if (byte_count != nullptr) {
            *byte_count = taken->count;
        }
        require(status);
    });
}
