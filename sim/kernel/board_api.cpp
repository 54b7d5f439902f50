// The board's part of vdsim.h, but for captures.
#include <algorithm>
#include <cinttypes>

#include "sim/kernel/board.hpp"
#include "sim/kernel/link.hpp"
#include "sim/kernel/parallel_bus.hpp"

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

void check_page(const vdsim_chip &chip, uint8_t page) {
    if (page != 0 && vdsim_part_paging(chip.part, nullptr) == VDSIM_UNPAGED) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "the %s has no pages", chip.part->name));
    }
}

// The transfers that reach one register. No handler comes between them.
class RegisterAccess {
public:
    RegisterAccess(vdsim_chip &chip, uint8_t page, uint8_t address)
        : chip_(after_handlers(chip, page)), quiet_(chip.board.handlers_held, true) {
        const vd_regmap &map = *chip.model.regmap;
        if (map.page_byte) {
            pointer_.push_back(page);
        } else if (map.banked && address != map.bank_address) {
            send({map.bank_address, page});
        }
        pointer_.push_back(address);
    }

    uint8_t read() {
        uint8_t value = 0;
        const vdsim_i2c_message messages[] = {
            {chip_.address, false, pointer_.size(), pointer_.data()},
            {chip_.address, true, 1, &value}};
        host_transfer(chip_.board, messages, 2);
        return value;
    }

    void write(uint8_t value) {
        std::vector<uint8_t> bytes = pointer_;
        bytes.push_back(value);
        send(bytes);
    }

private:
    static vdsim_chip &after_handlers(vdsim_chip &chip, uint8_t page) {
        check_page(chip, page);
        chip.board.power_on();
        chip.board.run_due_handlers();
        return chip;
    }

    void send(std::vector<uint8_t> bytes) {
        const vdsim_i2c_message message = {chip_.address, false, bytes.size(), bytes.data()};
        host_transfer(chip_.board, &message, 1);
    }

    vdsim_chip &chip_;
    Setting quiet_;
    std::vector<uint8_t> pointer_;
};

uint8_t peek(vdsim_chip &chip, uint8_t page, uint8_t address) {
    check_page(chip, page);
    chip.board.power_on();
    const vd_regmap &map = *chip.model.regmap;
    return chip.peek().bytes[map.banked && address == map.bank_address ? 0 : page][address];
}

uint8_t value_of(const vd_field &field, uint8_t byte) {
    return static_cast<uint8_t>((byte & vd_field_mask(&field)) >> field.lsb);
}

// Writing back a neighbour's 1 would clear it, or trigger it again.
uint8_t acting_bits(const vd_regmap &map, const vd_field &field) {
    uint8_t bits = 0;
    for (size_t i = 0; i < map.field_count; i++) {
        const vd_field &other = map.fields[i];
        if (other.page == field.page && other.address == field.address &&
            (other.access == VD_WRITE_1_TO_CLEAR || other.access == VD_SELF_CLEARING)) {
            bits |= vd_field_mask(&other);
        }
    }
    return bits;
}

} // namespace

vdsim_status vdsim_board_create(vdsim_board **board) {
    return status_of([&] { *board = new vdsim_board; });
}

void vdsim_board_destroy(vdsim_board *board) {
    delete board;
}

vdsim_status vdsim_board_set_threads(vdsim_board *board, uint32_t threads) {
    // No chip has more jobs than inputs, so further threads would only wait.
    constexpr uint32_t useful_threads = VD_MAX_VIDEO_INPUTS / 2;
    if (threads == 0) {
        return VD_FAIL(VDSIM_INVALID, "a board needs at least one thread");
    }
    return status_of(
        [&] { board->environment.pool.set_threads(std::min(threads, useful_threads)); });
}

vdsim_status vdsim_board_set_quantum(vdsim_board *board, int64_t quantum_ps) {
    if (quantum_ps < 1 || quantum_ps > VD_MAX_TIME_PS) {
        return VD_FAIL(VDSIM_INVALID, "the quantum is out of range (1 ps to 1000000 s)");
    }
    board->quantum_ps = quantum_ps;
    return VDSIM_OK;
}

void vdsim_board_set_simd(vdsim_board *board, bool enabled) {
    board->environment.dsp = enabled ? vd_dsp_fastest() : &vd_dsp_portable;
}

vdsim_status vdsim_board_set_i2c_speed(vdsim_board *board, uint32_t speed_hz) {
    if (speed_hz < 1000 || speed_hz > 3400000) {
        return VD_FAIL(VDSIM_INVALID,
                       "%" PRIu32 " Hz is out of range for the I2C bus (1 kHz to 3.4 MHz)",
                       speed_hz);
    }
    board->bus.speed_hz = speed_hz;
    return VDSIM_OK;
}

void vdsim_board_on_diagnostic(vdsim_board *board, vdsim_diagnostic_fn callback, void *context) {
    board->environment.journal.callback = callback;
    board->environment.journal.context = context;
}

void vdsim_board_on_i2c(vdsim_board *board, vdsim_i2c_fn callback, void *context) {
    board->bus.observer = callback;
    board->bus.observer_context = context;
}

vdsim_status vdsim_chip_add(vdsim_board *board, const char *name, const vdsim_part *part,
                            uint8_t address, vdsim_chip **chip) {
    return board->call([&] { *chip = &board->add_chip(name, part, address); });
}

vdsim_status vdsim_chip_override_reset(vdsim_chip *chip, const vdsim_field *field, uint8_t value) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        require(vdsim_field_check(field, value));
        vd_regs_set(chip->reset_values.get(), &row_of(chip->part, field), value);
    });
}

vdsim_status vdsim_chip_set_crystal_error(vdsim_chip *chip, int64_t error_ppb) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        chip->crystal = Crystal(error_ppb);
    });
}

vdsim_status vdsim_chip_set_option(vdsim_chip *chip, const char *option, uint32_t value) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        const vd_regmap &map = *chip->model.regmap;
        size_t index = 0;
        require(vd_find_name("option", option,
                             map.option_count > 0 ? &map.options[0].name : nullptr,
                             map.option_count, sizeof(vd_option), &index));
        if (value > map.options[index].largest) {
            throw Failure(VD_FAIL(VDSIM_INVALID,
                                  "%" PRIu32 " is out of range for %s (0 to %" PRIu32 ")", value,
                                  map.options[index].name, map.options[index].largest));
        }
        chip->reset_values->options[index] = value;
    });
}

vdsim_chip *vdsim_chip_at(const vdsim_board *board, size_t index) {
    return index < board->chips.size() ? board->chips[index].get() : nullptr;
}

vdsim_status vdsim_chip_find(const vdsim_board *board, const char *name, vdsim_chip **chip) {
    return status_of([&] {
        std::vector<const char *> names(board->chips.size());
        std::transform(board->chips.begin(), board->chips.end(), names.begin(),
                       [](const auto &each) { return each->label.c_str(); });
        size_t index = 0;
        require(
            vd_find_name("chip", name, names.data(), names.size(), sizeof(const char *), &index));
        *chip = board->chips[index].get();
    });
}

const char *vdsim_chip_name(const vdsim_chip *chip) {
    return chip->label.c_str();
}

const vdsim_part *vdsim_chip_part(const vdsim_chip *chip) {
    return chip->part;
}

vdsim_board *vdsim_chip_board(const vdsim_chip *chip) {
    return &chip->board;
}

uint8_t vdsim_chip_address(const vdsim_chip *chip) {
    return chip->address;
}

// Time

int64_t vdsim_now_ps(const vdsim_board *board) {
    return board->now_ps();
}

vdsim_status vdsim_run(vdsim_board *board, int64_t duration_ps) {
    return board->call([&] { board->run_until(board->end_of(duration_ps)); });
}

vdsim_status vdsim_wait_ready(vdsim_board *board) {
    return board->call([&] { board->wait_ready(); });
}

vdsim_status vdsim_timer_start(vdsim_board *board, int64_t at_ps, vdsim_handler_fn handler,
                               void *context) {
    return board->call([&] {
        board->handlers.emplace(at_ps, vdsim_board::Handler{handler, context, nullptr});
    });
}

void vdsim_timer_cancel(vdsim_board *board, vdsim_handler_fn handler, void *context) {
    for (auto entry = board->handlers.begin(); entry != board->handlers.end();) {
        const vdsim_board::Handler &pending = entry->second;
        const bool is_meant = pending.function == handler && pending.context == context &&
                              pending.interrupt == nullptr;
        entry = is_meant ? board->handlers.erase(entry) : std::next(entry);
    }
}

// Pins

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

// The bus

vdsim_status vdsim_i2c_transfer(vdsim_board *board, const vdsim_i2c_message *messages,
                                size_t count) {
    return board->call([&] { board->bus.transfer(messages, count); });
}

bool vdsim_i2c_address_was_refused(const vdsim_board *board) {
    return board->bus.address_was_refused;
}

vdsim_status vdsim_i2c_transfer_msgs(vdsim_board *board, const vdsim_i2c_msg *msgs, size_t count) {
    return board->call([&] {
        std::vector<vdsim_i2c_message> messages;
        for (const vdsim_i2c_msg *msg = msgs; msg < msgs + count; msg++) {
            if ((msg->flags & ~VDSIM_I2C_M_RD) != 0 || msg->addr > 0x7F) {
                throw Failure(VD_FAIL(VDSIM_INVALID,
                                      "a message has a 7-bit address and no flag but I2C_M_RD, not "
                                      "address 0x%02X with flags 0x%04X",
                                      msg->addr, msg->flags));
            }
            messages.push_back(
                {static_cast<uint8_t>(msg->addr), msg->flags != 0, msg->len, msg->buf});
        }
        board->bus.transfer(messages.data(), count);
    });
}

vdsim_status vdsim_i2c_write_byte(vdsim_board *board, uint8_t address, uint8_t reg, uint8_t value) {
    uint8_t bytes[] = {reg, value};
    const vdsim_i2c_message message = {address, false, sizeof bytes, bytes};
    return vdsim_i2c_transfer(board, &message, 1);
}

vdsim_status vdsim_i2c_read_byte(vdsim_board *board, uint8_t address, uint8_t reg, uint8_t *value) {
    const vdsim_i2c_message messages[] = {{address, false, 1, &reg}, {address, true, 1, value}};
    return vdsim_i2c_transfer(board, messages, 2);
}

vdsim_status vdsim_i2c_set_scl(vdsim_board *board, bool high) {
    return board->call([&] {
        board->power_on();
        board->bus.set_scl(high);
    });
}

vdsim_status vdsim_i2c_set_sda(vdsim_board *board, bool high) {
    return board->call([&] {
        board->power_on();
        board->bus.set_sda(high);
    });
}

bool vdsim_i2c_get_scl(const vdsim_board *board) {
    return board->bus.scl_is_high();
}

bool vdsim_i2c_get_sda(const vdsim_board *board) {
    return board->bus.sda_is_high();
}

// Registers

vdsim_status vdsim_register_read(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t *value) {
    return chip->board.call([&] { *value = RegisterAccess(*chip, page, address).read(); });
}

vdsim_status vdsim_register_write(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t value) {
    return chip->board.call([&] { RegisterAccess(*chip, page, address).write(value); });
}

vdsim_status vdsim_register_peek(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t *value) {
    return chip->board.call([&] { *value = peek(*chip, page, address); });
}

vdsim_status vdsim_field_read(vdsim_chip *chip, const vdsim_field *field, uint8_t *value) {
    return chip->board.call([&] {
        const vd_field &row = row_of(chip->part, field);
        *value = value_of(row, RegisterAccess(*chip, row.page, row.address).read());
    });
}

vdsim_status vdsim_field_write(vdsim_chip *chip, const vdsim_field *field, uint8_t value) {
    return chip->board.call([&] {
        require(vdsim_field_check(field, value));
        const vd_field &row = row_of(chip->part, field);
        RegisterAccess access(*chip, row.page, row.address);
        const int kept =
            access.read() & ~(vd_field_mask(&row) | acting_bits(*chip->model.regmap, row));
        access.write(static_cast<uint8_t>(kept | value << row.lsb));
    });
}

vdsim_status vdsim_field_peek(vdsim_chip *chip, const vdsim_field *field, uint8_t *value) {
    return chip->board.call([&] {
        const vd_field &row = row_of(chip->part, field);
        *value = value_of(row, peek(*chip, row.page, row.address));
    });
}

// Diagnostics and faults

const vdsim_diagnostic *vdsim_diagnostic_at(const vdsim_board *board, size_t index) {
    return vd_journal_at(&board->environment.journal, index);
}

uint64_t vdsim_diagnostic_count(const vdsim_board *board, const char *code) {
    return vd_journal_count(&board->environment.journal, code);
}

vdsim_status vdsim_diagnostic_allow(vdsim_board *board, const char *code) {
    return vd_journal_allow(&board->environment.journal, code);
}

vdsim_status vdsim_board_review(vdsim_board *board) {
    return board->call([&] { board->review_wires(true); });
}

vdsim_status vdsim_explain(vdsim_chip *chip, const char *port, const vdsim_diagnostic **cause) {
    return vdsim_explain_at(chip, port, 0, cause);
}

vdsim_status vdsim_explain_at(vdsim_chip *chip, const char *port, size_t index,
                              const vdsim_diagnostic **cause) {
    vdsim_board &board = chip->board;
    return board.call([&] {
        const Pin pin = find_pin(chip->part, {VDSIM_VIDEO_PORT}, port);
        board.power_on();
        chip->review(pin.index, board.explanation);
        *cause = nullptr;
        if (index < board.explanation.count) {
            const vd_symptom &found = board.explanation.items[index];
            board.cause = {board.now_ps(),
                           chip->label.c_str(),
                           found.code == VD_DIAG_NO_SIGNAL ? "note" : "warning",
                           vd_diag_code_name(found.code),
                           found.text,
                           1};
            *cause = &board.cause;
        }
    });
}

vdsim_status vdsim_fault_inject(vdsim_chip *chip, const vdsim_fault *fault) {
    return chip->board.call([&] { chip->board.inject(*chip, *fault); });
}
