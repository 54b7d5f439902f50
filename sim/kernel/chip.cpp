#include "sim/kernel/chip.hpp"

#include <algorithm>

#include "sim/kernel/link.hpp"

using namespace vdsim;

namespace {

// How long a streamed input keeps changes that its chip has not read, beyond its lag.
constexpr int64_t unread_life_ps = 2 * VD_PS_PER_MS;

template <typename Block> void pass_on(void *taps, const Block *block) {
    for (const Tap<Block> *tap : *static_cast<const Taps<Block> *>(taps)) {
        (*tap)(*block);
    }
}

void write_pin(void *context, const vd_pin_change *changes, size_t count) {
    Terminal &terminal = *static_cast<Terminal *>(context);
    for (size_t i = 0; i < count; i++) {
        terminal.output.put(terminal.chip->crystal.board_ps(changes[i].time_ps), changes[i].level);
    }
}

size_t read_pin(void *context, int64_t until_ps, vd_pin_change *changes, size_t capacity) {
    Terminal &terminal = *static_cast<Terminal *>(context);
    size_t count = 0;
    for (; count < capacity && !terminal.inbox.empty(); terminal.inbox.pop_front()) {
        const vd_pin_change &next = terminal.inbox.front();
        const int64_t time_ps = terminal.chip->crystal.chip_ps(next.time_ps);
        if (time_ps >= until_ps) {
            break;
        }
        changes[count++] = {time_ps, next.level};
        terminal.seen = next.level;
    }
    return count;
}

bool is_streamed(const Terminal &terminal) {
    return terminal.pin->role == VD_PIN_STREAMED;
}

// The last of them stays, as it holds the level.
void drop_changes_before(Terminal &terminal, int64_t time_ps) {
    while (terminal.inbox.size() > 1 && terminal.inbox[1].time_ps < time_ps) {
        terminal.inbox.pop_front();
    }
}

} // namespace

vdsim_chip::vdsim_chip(vdsim_board &owner, Environment &environment, const char *its_label,
                       const vdsim_part *its_part, uint8_t its_address)
    : terminals(class_of(its_part).pin_count), board(owner), label(its_label), part(its_part),
      model(class_of(its_part)), address(its_address), reset_values(std::make_unique<vd_regs>()),
      environment_(environment), state_(make_state(model)), symptoms_(model.video_port_count) {
    vd_regs_reset(reset_values.get(), model.regmap);
    host_.diag = {[](void *self, vd_diag_code code, const char *message) {
                      static_cast<const vdsim_chip *>(self)->warn(code, message);
                  },
                  this,
                  [](void *self, vd_diag_code code, uint32_t topic, const char *message) {
                      static_cast<const vdsim_chip *>(self)->note(code, topic, message);
                  }};
    host_.run_jobs = [](void *pool, WorkerPool::Job job, void *argument, size_t count) {
        static_cast<WorkerPool *>(pool)->run(job, argument, count);
    };
    host_.pool = &environment.pool;
    host_.dsp = environment.dsp;
    for (size_t i = 0; i < terminals.size(); i++) {
        Terminal &terminal = terminals[i];
        terminal.chip = this;
        terminal.pin = &model.pins[i];
        terminal.index = i;
        terminal.driving = terminal.pin->role == VD_PIN_OUTPUT;
        terminal.idle = terminal.offered = terminal.seen =
            terminal.pin->role == VD_PIN_STRAP
                ? vd_level_of((address >> terminal.pin->address_bit & 1) != 0)
                : terminal.pin->idle;
        if (terminal.pin->role == VD_PIN_CLOCK) {
            clock_inputs_.push_back(&terminal);
        }
    }
}

// Time

int64_t vdsim_chip::next_change_ps() const {
    return is_running()
               ? crystal.board_ps(vd_min(model.next_change_ps(state_.get(), &host_), INT64_MAX / 2))
               : INT64_MAX;
}

void vdsim_chip::advance_to(int64_t time_ps) {
    if (is_running()) {
        host_.dsp = environment_.dsp;
        host_.undisturbed_until_ps = crystal.chip_ps(environment_.undisturbed_until_ps);
        model.advance_to(state_.get(), &host_, crystal.chip_ps(time_ps));
    }
    time_ps_ = time_ps;
    for_each_input([this](Pin pin) {
        if (const Input::Source &source = input_at(pin).heard()) {
            require(vd_player_status(source->player));
        }
    });
    for (const PortInput &input : port_inputs_) {
        if (input.source) {
            input.source->check();
        }
    }
    for (const auto &link : links) {
        link->forget_before(time_ps);
    }
    for (Terminal *input : live_inputs_) {
        if (is_streamed(*input)) {
            drop_changes_before(*input, time_ps - input->pin->lag_ps - unread_life_ps);
        }
    }
}

int64_t vdsim_chip::horizon_ps(const Terminal &input, int64_t end_ps, bool using_lag) const {
    if (!input.is_reading()) {
        return end_ps;
    }
    // The lag is by a crystal that may be 1 % fast.
    const int64_t lag_ps = using_lag ? input.pin->lag_ps - input.pin->lag_ps / 50 : 0;
    return vd_min(end_ps, input.net->known_ps(end_ps) + input.delay_ps + lag_ps);
}

bool vdsim_chip::step_towards(int64_t end_ps, bool using_lag) {
    int64_t limit_ps = end_ps;
    for (const auto &link : links) {
        limit_ps = vd_min(limit_ps, link->horizon_ps(using_lag));
    }
    for (Terminal *input : live_inputs_) {
        if (input->is_reading()) {
            input->net->resolve_before(input->net->known_ps(end_ps));
            limit_ps = vd_min(limit_ps, horizon_ps(*input, end_ps, using_lag));
        }
        if (!is_streamed(*input) && !input->inbox.empty()) {
            limit_ps = vd_min(limit_ps, input->inbox.front().time_ps);
        }
    }
    const bool moves = limit_ps > time_ps_;
    if (moves) {
        advance_to(limit_ps);
    }
    return take_inputs() || moves;
}

Terminal *vdsim_chip::blocked_input(int64_t end_ps) {
    for (Terminal *input : live_inputs_) {
        if (time_ps_ < end_ps && horizon_ps(*input, end_ps, true) <= time_ps_) {
            return input;
        }
    }
    return nullptr;
}

// Power

void vdsim_chip::hold() {
    if (is_running()) {
        for_each_input([this](Pin pin) { leave(pin); });
        zero_state(model, state_.get());
    }
    holds_++;
    addressed_ = false;
    refresh_pins();
}

void vdsim_chip::release() {
    if (--holds_ == 0) {
        start();
    }
}

void vdsim_chip::start() {
    model.power_on(state_.get(), reset_values.get(), crystal.chip_ps(time_ps_));
    ready_ps_ = time_ps_ + model.ready_ps;
    changes_reviewed_ = 0;
    for_each_input([this](Pin pin) { arrive(pin); });
    for (Terminal &terminal : terminals) {
        const vd_pin &pin = *terminal.pin;
        terminal.clock_seen = {0, 1};
        if (pin.role == VD_PIN_STRAP) {
            const int bit = 1 << pin.address_bit;
            address = static_cast<uint8_t>((address & ~bit) | (terminal.seen == VD_HIGH ? bit : 0));
        } else if (pin.role == VD_PIN_INPUT && terminal.seen != terminal.idle) {
            take(terminal, terminal.seen);
        } else if (pin.role == VD_PIN_STREAMED && terminal.net->is_live()) {
            for (; !terminal.inbox.empty() && terminal.inbox.front().time_ps <= time_ps_;
                 terminal.inbox.pop_front()) {
                terminal.seen = terminal.inbox.front().level;
            }
            terminal.inbox.push_front({time_ps_, terminal.seen});
        }
    }
    refresh_pins();
}

// Analog inputs

template <typename Action> void vdsim_chip::for_each_input(Action action) {
    for (size_t i = 0; i < model.video_input_count; i++) {
        action(Pin{VDSIM_VIDEO_INPUT, i});
    }
    for (size_t i = 0; i < model.audio_input_count; i++) {
        action(Pin{VDSIM_AUDIO_INPUT, i});
    }
}

Input &vdsim_chip::input_at(Pin pin) {
    return pin.kind == VDSIM_VIDEO_INPUT ? video_inputs_[pin.index] : audio_inputs_[pin.index];
}

void vdsim_chip::leave(Pin pin) {
    const auto leaving = pin.kind == VDSIM_VIDEO_INPUT ? model.input_leaving : model.audio_leaving;
    if (is_running() && leaving != nullptr) {
        leaving(state_.get(), &host_, pin.index);
    }
    if (const Input::Source &source = input_at(pin).heard()) {
        require(vd_player_status(source->player));
    }
}

void vdsim_chip::arrive(Pin pin) {
    const bool video = pin.kind == VDSIM_VIDEO_INPUT;
    const Input::Source &source = input_at(pin).heard();
    if (source && source->start_ps < 0) {
        source->start_ps = time_ps_;
    }
    vd_feed &feed = video ? host_.inputs[pin.index] : host_.audio_inputs[pin.index];
    feed = source ? source->feed() : vd_feed{};
    feed.start_ps = source ? feed.start_ps : crystal.chip_ps(time_ps_);
    if (const Input &input = input_at(pin); input.link != nullptr && input.faults == 0) {
        feed = input.link->feed(crystal);
    }
    const auto arrived = video ? model.input_arrived : model.audio_arrived;
    if (is_running() && arrived != nullptr) {
        arrived(state_.get(), &host_, pin.index);
    }
}

void vdsim_chip::plug(Pin pin, const Input::Source &source) {
    leave(pin);
    if (source && source->start_ps < 0) {
        source->start_ps = time_ps_;
    }
    input_at(pin).plugged = source;
    input_at(pin).link = nullptr;
    arrive(pin);
}

void vdsim_chip::begin_substitute(size_t video_input, const Input::Source &source) {
    leave({VDSIM_VIDEO_INPUT, video_input});
    video_inputs_[video_input].substitute = source;
    video_inputs_[video_input].faults++;
    arrive({VDSIM_VIDEO_INPUT, video_input});
}

void vdsim_chip::end_substitute(size_t video_input) {
    leave({VDSIM_VIDEO_INPUT, video_input});
    video_inputs_[video_input].faults--;
    arrive({VDSIM_VIDEO_INPUT, video_input});
}

// Digital inputs and links

void vdsim_chip::plug_port(size_t port_input, std::shared_ptr<PortSource> source) {
    const auto read = [](void *context, int64_t from_ps, int64_t until_ps, uint8_t *bytes,
                         size_t capacity) {
        const PortInput &input = *static_cast<const PortInput *>(context);
        return input.source->read(input.crystal->board_ps(from_ps),
                                  input.crystal->board_ps(until_ps), bytes, capacity);
    };
    host_.port_inputs[port_input] = {source ? +read : nullptr, &port_inputs_[port_input]};
    port_inputs_[port_input] = {std::move(source), &crystal};
}

void vdsim_chip::link_video(size_t video_input, AnalogLink &link) {
    video_inputs_[video_input].link = &link;
}

bool vdsim_chip::is_linked(Pin input) const {
    return input.kind == VDSIM_PORT_INPUT ? port_inputs_[input.index].source != nullptr
                                          : video_inputs_[input.index].link != nullptr;
}

// Outputs and logic pins

void vdsim_chip::connect_outputs() {
    for (size_t i = 0; i < port_taps.size(); i++) {
        Taps<vd_port_block> &listeners = port_listeners_[i] = port_taps[i];
        listeners.insert(listeners.end(), port_links[i].begin(), port_links[i].end());
        host_.ports[i] = {listeners.empty() ? nullptr : pass_on<vd_port_block>, &listeners};
        host_.analog_outputs[i] = {analog_taps[i].empty() ? nullptr : pass_on<vd_analog_block>,
                                   &analog_taps[i]};
    }
    static_assert(int{VD_MAX_VIDEO_PORTS} == int{VD_MAX_ANALOG_OUTPUTS});
    live_outputs_.clear();
    live_inputs_.clear();
    for (Terminal &terminal : terminals) {
        const bool heard = terminal.net->is_live() && terminal.can_drive();
        const bool fed = terminal.takes_edges() && terminal.net->has_source_for(terminal);
        host_.pins[terminal.index] = {heard ? write_pin : nullptr, &terminal};
        host_.pin_feeds[terminal.index] = {fed && is_streamed(terminal) ? read_pin : nullptr,
                                           &terminal};
        if (heard) {
            live_outputs_.push_back(&terminal);
        }
        if (fed) {
            live_inputs_.push_back(&terminal);
        } else {
            terminal.inbox.clear();
            terminal.offered = terminal.seen;
        }
    }
    refresh_pins();
}

vd_level vdsim_chip::drive_of(const Terminal &terminal) const {
    if (!is_running() || !terminal.can_drive() || model.pin_level == nullptr) {
        return VD_FLOATING;
    }
    const bool is_input = terminal.pin->also_output && model.pin_is_output != nullptr &&
                          !model.pin_is_output(state_.get(), terminal.index);
    return is_input ? VD_FLOATING : model.pin_level(state_.get(), terminal.index);
}

vd_clock vdsim_chip::clock_of(const Terminal &terminal) const {
    return is_running() && terminal.can_drive() && model.pin_clock != nullptr
               ? crystal.board_rate(model.pin_clock(state_.get(), terminal.index))
               : vd_clock{0, 1};
}

bool vdsim_chip::serial_format(size_t pin, vd_serial_format &format) const {
    return is_running() && model.serial_format != nullptr &&
           model.serial_format(state_.get(), pin, &format);
}

void vdsim_chip::refresh_pins() {
    for (Terminal *terminal : live_outputs_) {
        const vd_level level = drive_of(*terminal);
        terminal->output.put(time_ps_, level);
        const bool driving = terminal->pin->role == VD_PIN_OUTPUT ||
                             (is_running() && model.pin_is_output != nullptr
                                  ? model.pin_is_output(state_.get(), terminal->index)
                                  : level != VD_FLOATING);
        if (driving != terminal->driving) {
            terminal->driving = driving;
            terminal->stale = !driving;
            terminal->inbox.clear();
        }
        vd_serial_format format;
        terminal->push_pull = serial_format(terminal->index, format);
    }
}

void vdsim_chip::take(Terminal &input, vd_level level) {
    const bool was_idle = input.seen == input.idle;
    input.seen = level;
    if (input.pin->role == VD_PIN_RESET && was_idle && level != input.idle) {
        hold();
    } else if (input.pin->role == VD_PIN_RESET && !was_idle && level == input.idle) {
        release();
    } else if (input.pin->role == VD_PIN_INPUT && is_running() && model.pin_changed != nullptr) {
        model.pin_changed(state_.get(), &host_, input.index, level);
    }
}

bool vdsim_chip::take_inputs() {
    bool any = false;
    for (Terminal *input : live_inputs_) {
        while (!is_streamed(*input) && !input->inbox.empty() &&
               input->inbox.front().time_ps <= time_ps_) {
            const vd_level level = input->inbox.front().level;
            input->inbox.pop_front();
            if (level != input->seen) {
                take(*input, level);
            }
            any = true;
        }
    }
    if (any) {
        refresh_pins();
    }
    return any;
}

bool vdsim_chip::take_clocks() {
    bool any = false;
    for (Terminal *input : clock_inputs_) {
        const vd_clock rate = crystal.chip_rate(input->net->steady_clock());
        const vd_clock &seen = input->clock_seen;
        if (is_running() && model.clock_changed != nullptr &&
            (rate.cycles != seen.cycles || (rate.cycles > 0 && rate.seconds != seen.seconds))) {
            input->clock_seen = rate;
            model.clock_changed(state_.get(), &host_, input->index, rate);
            any = true;
        }
    }
    return any;
}

// Diagnostics

void vdsim_chip::warn(vd_diag_code code, const char *message) const {
    vd_journal_warn(&environment_.journal, time_ps_, label.c_str(), code, message);
}

void vdsim_chip::note(vd_diag_code code, uint64_t topic, const char *message) const {
    vd_journal_note(&environment_.journal, time_ps_, label.c_str(), code, topic, message);
}

const vd_regs &vdsim_chip::peek() {
    return is_running() ? *model.peek(state_.get(), &host_) : *reset_values;
}

void vdsim_chip::review(size_t port, vd_symptoms &found) const {
    const vd_diag findings = vd_symptoms_collect(&found);
    if (is_running() && model.review != nullptr) {
        model.review(state_.get(), &host_, port, &findings);
    }
    for (const Terminal &terminal : terminals) {
        if (terminal.pin->role == VD_PIN_RESET && terminal.seen != terminal.idle) {
            vd_warn(&findings, VD_DIAG_POWERED_DOWN, "the chip is held in reset; release %s",
                    terminal.pin->name);
        }
    }
    if (!is_running() && found.count == 0) {
        vd_warn(&findings, VD_DIAG_NO_SIGNAL, "the chip has no supply during a brown-out");
    }
}

void vdsim_chip::update_symptoms(size_t port) {
    vd_symptoms found;
    review(port, found);
    vd_symptoms_update(&symptoms_[port], &found, time_ps_);
}

void vdsim_chip::review_ports() {
    if (was_written_ && is_running() && model.peek != nullptr &&
        peek().changes != changes_reviewed_) {
        changes_reviewed_ = peek().changes;
        last_set_up_ps_ = time_ps_;
    }
    was_written_ = false;
    for (size_t port = 0; port < symptoms_.size(); port++) {
        update_symptoms(port);
        if (!port_taps[port].empty()) {
            vd_symptoms_tell_captured(&symptoms_[port], time_ps_, false, &host_.diag);
        } else if (is_running() && changes_reviewed_ > 0) {
            vd_symptoms_tell_unheard(&symptoms_[port], time_ps_, last_set_up_ps_, &host_.diag);
        }
    }
}

void vdsim_chip::review_at_capture_end(size_t port) {
    update_symptoms(port);
    vd_symptoms_tell_captured(&symptoms_[port], time_ps_, true, &host_.diag);
}

// The bus

bool vdsim_chip::answers(uint8_t called, int64_t at_ps) const {
    return called == address && !is_parallel && is_running() && at_ps >= ready_ps_;
}

void vdsim_chip::i2c_start(bool reading) {
    addressed_ = true;
    model.i2c_start(state_.get(), reading);
}

// A chip that was reset in the middle of a message knows nothing of it.
bool vdsim_chip::i2c_write(uint8_t byte) {
    was_written_ = true;
    return addressed_ && model.i2c_write(state_.get(), &host_, byte);
}

uint8_t vdsim_chip::i2c_read() {
    return addressed_ ? model.i2c_read(state_.get(), &host_) : UINT8_MAX;
}

void vdsim_chip::i2c_stop() {
    addressed_ = false;
    if (is_running()) {
        model.i2c_stop(state_.get());
    }
}
