#include "sim/kernel/i2c_bus.hpp"

#include <algorithm>

#include "sim/kernel/board.hpp"

namespace vdsim {

namespace {

// Moments within a bit period, in hundredths. At 400 kHz they keep every Fast-mode limit.
constexpr int64_t data_changes = 20;
constexpr int64_t clock_rises = 50;
constexpr int64_t start_comes = 74;
constexpr int64_t clock_falls = 98;
constexpr int64_t bit_ends = 100;

constexpr int64_t data_bits = 8;
constexpr int recovery_clocks = 9;
const char *const bus_name = "i2c";

} // namespace

I2cBus::I2cBus(vdsim_board &board)
    : scl(board.environment.journal), sda(board.environment.journal), board_(board) {
    show_lines();
}

void I2cBus::show_lines() {
    scl.drive(board_.now_ps(), vd_level_of(scl_is_high()));
    sda.drive(board_.now_ps(), vd_level_of(sda_is_high()));
}

void I2cBus::jam(int change) {
    jams_ += change;
    was_jammed_ = true;
    show_lines();
}

void I2cBus::jam_until_clocked() {
    clocks_to_unjam_ = recovery_clocks;
    jam(0);
}

// The chips' side

void I2cBus::apply_faults(vdsim_fault_kind kind, int64_t at_ps) {
    const auto is_struck = [&](vdsim_chip *chip) {
        for (vd_fault_plan &plan : chip->bus_faults) {
            if (plan.fault.kind == kind && plan.fault.after_bytes == data_bytes_ &&
                vd_fault_strikes_message(&plan, at_ps)) {
                const std::string text = std::string("injected ") + vdsim_fault_name(kind);
                vd_journal_note(&board_.environment.journal, at_ps, chip->label.c_str(),
                                VD_DIAG_FAULT, kind, text.c_str());
                struck_ = true;
                return true;
            }
        }
        return false;
    };
    targets_.erase(std::remove_if(targets_.begin(), targets_.end(), is_struck), targets_.end());
}

bool I2cBus::foresee_address(uint8_t byte, int64_t at_ps) {
    address_byte_ = byte;
    data_bytes_ = 0;
    struck_ = false;
    targets_.clear();
    for (const auto &chip : board_.chips) {
        if (chip->answers(byte >> 1, at_ps)) {
            targets_.push_back(chip.get());
        }
    }
    apply_faults(VDSIM_FAULT_NACK_ADDRESS, at_ps);
    return !targets_.empty();
}

bool I2cBus::take_address(bool is_probe) {
    const auto has_died = [this](const vdsim_chip *chip) {
        return !chip->answers(address_byte_ >> 1, board_.now_ps());
    };
    targets_.erase(std::remove_if(targets_.begin(), targets_.end(), has_died), targets_.end());
    for (vdsim_chip *chip : targets_) {
        chip->i2c_start((address_byte_ & 1) != 0);
        if (std::find(answered_.begin(), answered_.end(), chip) == answered_.end()) {
            answered_.push_back(chip);
        }
    }
    if (targets_.size() > 1) {
        targets_[0]->warn(
            VD_DIAG_BUS_CONTENTION,
            ("'" + targets_[1]->label + "' answers the same address; check the straps").c_str());
    }
    address_was_refused = targets_.empty();
    if (address_was_refused) {
        report_no_answer(is_probe);
    }
    return !targets_.empty();
}

// Looking for chips is no mistake, and nor is meeting an injected fault.
void I2cBus::report_no_answer(bool is_probe) {
    constexpr int most_strapped = 8;
    const int address = address_byte_ >> 1;
    const char *speaker = bus_name;
    char hint[160] = "";
    bool is_search = is_probe;
    for (const auto &chip : board_.chips) {
        const vd_chip_class &model = chip->model;
        const char *name = chip->label.c_str();
        if (chip->address == address) {
            speaker = name;
            std::snprintf(hint, sizeof hint, "; %s",
                          struck_              ? "a fault was injected"
                          : chip->is_parallel  ? "the chip is strapped for its parallel interface"
                          : chip->is_running() ? "the chip is still starting, so wait longer"
                                               : "the chip is in reset");
            is_search = is_probe || struck_;
            break;
        }
        if (hint[0] == '\0' || (chip->address << 1 & 0x7F) == (address & 0x7E)) {
            std::snprintf(hint, sizeof hint, "; '%.64s' has the 7-bit address 0x%02X", name,
                          chip->address);
        }
        is_search = is_search ||
                    (address >= model.first_address && address <= model.last_address &&
                     model.last_address - model.first_address < most_strapped &&
                     std::find(answered_.begin(), answered_.end(), chip.get()) != answered_.end());
    }
    char text[VD_DIAG_TEXT_SIZE];
    std::snprintf(text, sizeof text, "no chip acknowledged address 0x%02X%s", address, hint);
    vd_journal *journal = &board_.environment.journal;
    if (is_search) {
        vd_journal_note(journal, board_.now_ps(), speaker, VD_DIAG_NO_ACK, 0, text);
    } else {
        vd_journal_warn(journal, board_.now_ps(), speaker, VD_DIAG_NO_ACK, text);
    }
}

bool I2cBus::foresee_data(int64_t at_ps) {
    apply_faults(VDSIM_FAULT_NACK_DATA, at_ps);
    apply_faults(VDSIM_FAULT_CUT_SHORT, at_ps);
    data_bytes_++;
    return !targets_.empty();
}

bool I2cBus::take_data(uint8_t byte) {
    board_.last_set_up_ps = data_bytes_ > 1 ? board_.now_ps() : board_.last_set_up_ps;
    bool taken = false;
    for (vdsim_chip *chip : targets_) {
        taken = chip->i2c_write(byte) || taken;
    }
    board_.settle();
    if (!taken) {
        char text[VD_DIAG_TEXT_SIZE];
        std::snprintf(text, sizeof text, "the chip at 0x%02X refused data byte %zu of a write; %s",
                      address_byte_ >> 1, data_bytes_,
                      struck_ ? "a fault was injected" : "check how the part is addressed");
        if (targets_.empty()) {
            vd_journal_note(&board_.environment.journal, board_.now_ps(), bus_name, VD_DIAG_NO_ACK,
                            1, text);
        } else {
            targets_[0]->warn(VD_DIAG_NO_ACK, text);
        }
    }
    return taken;
}

uint8_t I2cBus::fetch() {
    apply_faults(VDSIM_FAULT_CUT_SHORT, board_.now_ps());
    data_bytes_++;
    uint8_t byte = UINT8_MAX;
    for (vdsim_chip *chip : targets_) {
        byte &= chip->i2c_read();
    }
    board_.settle();
    return byte;
}

void I2cBus::stop() {
    targets_.clear();
    for (const auto &chip : board_.chips) {
        chip->i2c_stop();
    }
    board_.settle();
}

void I2cBus::observe(const std::vector<vdsim_i2c_message> &messages, bool acknowledged) {
    if (observer != nullptr) {
        board_.lend([&] {
            observer(observer_context, start_ps_, messages.data(), messages.size(), acknowledged);
        });
    }
}

// Whole transfers

int64_t I2cBus::time_at(int64_t hundredths) const {
    return start_ps_ +
           vd_clock_edge_ps({uint64_t{speed_hz} * bit_ends, 1}, bits_done_ * bit_ends + hundredths);
}

void I2cBus::run_to(int64_t hundredths) {
    board_.timeline.run_until(time_at(hundredths));
    if (was_jammed_) {
        lines_ = vd_i2c_lines_idle();
        show_lines();
        stop();
        throw Failure(VD_FAIL(VDSIM_BUS_BUSY, "SDA is held low, so the transfer was lost"));
    }
}

// The edges of a transfer are made only for a trace.
void I2cBus::draw(int64_t hundredths, bool &line, bool high) {
    if ((scl.is_live() || sda.is_live()) && line != high) {
        board_.timeline.run_until(time_at(hundredths));
        line = high;
        show_lines();
    }
}

void I2cBus::draw_bit(bool high) {
    draw(data_changes, lines_.master_sda, high);
    draw(clock_rises, lines_.scl, true);
    draw(clock_falls, lines_.scl, false);
    bits_done_++;
}

void I2cBus::draw_byte(uint8_t byte) {
    for (int64_t bit = data_bits - 1; bit >= 0; bit--) {
        draw_bit((byte >> bit & 1) != 0);
    }
}

template <typename Take> bool I2cBus::send(uint8_t byte, bool foreseen, Take take) {
    draw_byte(byte);
    draw(data_changes, lines_.master_sda, !foreseen);
    run_to(clock_rises);
    const bool taken = take();
    draw(clock_rises, lines_.master_sda, !taken);
    draw(clock_rises, lines_.scl, true);
    draw(clock_falls, lines_.scl, false);
    bits_done_++;
    return taken;
}

// On a NACK the message is cut at the refused byte.
bool I2cBus::carry(vdsim_i2c_message &message, bool is_first, bool is_probe) {
    constexpr int64_t acknowledge = data_bits * bit_ends + clock_rises;
    if (!is_first) {
        draw(data_changes, lines_.master_sda, true);
        draw(clock_rises, lines_.scl, true);
    }
    draw(start_comes, lines_.master_sda, false);
    draw(clock_falls, lines_.scl, false);
    bits_done_++;
    run_to(0);
    const auto address = static_cast<uint8_t>(message.address << 1 | (message.read ? 1 : 0));
    if (!send(address, foresee_address(address, time_at(acknowledge)),
              [&] { return take_address(is_probe); })) {
        message.length = 0;
        return false;
    }
    for (size_t i = 0; i < message.length; i++) {
        if (message.read) {
            run_to(0);
            message.bytes[i] = fetch();
            draw_byte(message.bytes[i]);
            draw_bit(i + 1 == message.length);
        } else if (!send(message.bytes[i], foresee_data(time_at(acknowledge)),
                         [&] { return take_data(message.bytes[i]); })) {
            message.length = i + 1;
            return false;
        }
    }
    return true;
}

void I2cBus::check_transfer(const vdsim_i2c_message *messages, size_t count) {
    if (count == 0) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "an I2C transfer needs a message"));
    }
    for (const vdsim_i2c_message *message = messages; message < messages + count; message++) {
        if (message->address > 0x7F) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "0x%02X is no 7-bit address", message->address));
        }
        if (message->length > 0 && message->bytes == nullptr) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "an I2C message has a length but no bytes"));
        }
    }
    if (is_taken() || !lines_.scl || !lines_.master_sda) {
        throw Failure(VD_FAIL(VDSIM_BUS_BUSY, "the bus is being bit-banged; send a STOP first"));
    }
}

void I2cBus::transfer(const vdsim_i2c_message *messages, size_t count) {
    check_transfer(messages, count);
    board_.power_on();
    board_.run_due_handlers();
    start_ps_ = board_.now_ps();
    bits_done_ = 0;
    was_jammed_ = is_jammed();
    if (was_jammed_) {
        run_to((data_bits + 1) * bit_ends); // a loop of retries must get on in time
    }
    if (speed_hz > VD_I2C_MAX_HZ) {
        const vd_diag diag = timing_diag();
        vd_warn(&diag, VD_DIAG_I2C_TIMING,
                "SCL runs at %u Hz, but the chips allow %d Hz; slow the bus down",
                unsigned{speed_hz}, VD_I2C_MAX_HZ);
    }
    const bool is_probe = count == 1 && messages[0].length <= (messages[0].read ? 1U : 0U);
    std::vector<vdsim_i2c_message> carried;
    bool acknowledged = true;
    for (size_t i = 0; i < count && acknowledged; i++) {
        acknowledged = carry(carried.emplace_back(messages[i]), i == 0, is_probe);
    }
    draw(data_changes, lines_.master_sda, false);
    draw(clock_rises, lines_.scl, true);
    draw(bit_ends, lines_.master_sda, true);
    run_to(bit_ends);
    // A trace may have ended part of the way through.
    lines_ = vd_i2c_lines_idle();
    lines_.stop_ps = board_.now_ps();
    show_lines();
    stop();
    observe(carried, acknowledged);
    if (!acknowledged) {
        throw Failure(VD_FAIL(VDSIM_NACK,
                              carried.back().length > 0 ? "the chip at 0x%02X refused a data byte"
                                                        : "no chip acknowledged address 0x%02X",
                              carried.back().address));
    }
}

// Bit by bit

vd_diag I2cBus::timing_diag() {
    return {[](void *board, vd_diag_code code, const char *message) {
                auto &owner = *static_cast<vdsim_board *>(board);
                vd_journal_warn(&owner.environment.journal, owner.now_ps(), bus_name, code,
                                message);
            },
            &board_, nullptr};
}

void I2cBus::end_banged_transfer() {
    stop();
    std::vector<BangedMessage> banged = std::move(banged_);
    banged_.clear();
    std::vector<vdsim_i2c_message> messages;
    messages.reserve(banged.size());
    for (BangedMessage &message : banged) {
        messages.push_back({static_cast<uint8_t>(message.address_byte >> 1),
                            (message.address_byte & 1) != 0, message.bytes.size(),
                            message.bytes.data()});
    }
    if (!messages.empty()) {
        observe(messages, !banged_refused_);
    }
}

void I2cBus::handle(vd_i2c_event event) {
    const bool is_address = lines_.phase == VD_I2C_ADDRESS;
    if (event == VD_I2C_START && banged_.empty()) {
        start_ps_ = board_.now_ps();
    } else if (event == VD_I2C_BYTE_SEEN) {
        vd_i2c_lines_answer(&lines_, is_address ? foresee_address(lines_.byte, board_.now_ps())
                                                : foresee_data(board_.now_ps()));
    } else if (event == VD_I2C_BYTE_DUE) {
        if (is_address) {
            banged_.push_back({lines_.byte, {}});
        } else {
            banged_.back().bytes.push_back(lines_.byte);
        }
        banged_refused_ = !(is_address ? take_address(false) : take_data(lines_.byte));
        vd_i2c_lines_answer(&lines_, !banged_refused_);
    } else if (event == VD_I2C_BYTE_WANTED) {
        vd_i2c_lines_send(&lines_, banged_.back().bytes.emplace_back(fetch()));
    }
    // With SDA held low the chips can make out nothing.
    const bool is_lost = is_jammed() && is_taken();
    if (is_lost) {
        lines_.phase = VD_I2C_IDLE;
        lines_.target_sda = true;
        banged_refused_ = true;
    }
    show_lines();
    if (is_lost || event == VD_I2C_STOP) {
        end_banged_transfer();
    }
}

void I2cBus::set_scl(bool high) {
    if (!high && lines_.scl && clocks_to_unjam_ > 0) {
        clocks_to_unjam_--;
    }
    int64_t data_setup_ns = VD_I2C_DATA_SETUP_NS;
    for (const auto &chip : board_.chips) {
        data_setup_ns = vd_max(data_setup_ns, chip->model.i2c_data_setup_ns);
    }
    const vd_diag diag = timing_diag();
    handle(vd_i2c_lines_set_scl(&lines_, board_.now_ps(), high, data_setup_ns, &diag));
}

void I2cBus::set_sda(bool high) {
    const vd_diag diag = timing_diag();
    handle(vd_i2c_lines_set_sda(&lines_, board_.now_ps(), high, &diag));
}

} // namespace vdsim
