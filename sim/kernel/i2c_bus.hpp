// The bus, driven by whole transfers or bit by bit. Either way a chip takes a byte as the clock
// rises for its acknowledge, and fetches one as its first bit starts. In a whole transfer START,
// repeated START and STOP take one bit period each, and a byte nine.
#pragma once

#include <vector>

#include "sim/kernel/chip.hpp"

namespace vdsim {

class I2cBus {
public:
    explicit I2cBus(vdsim_board &board);

    // Runs the simulation until the STOP has ended. Throws on a NACK.
    void transfer(const vdsim_i2c_message *messages, size_t count);

    void set_scl(bool high);
    void set_sda(bool high);
    bool scl_is_high() const {
        return lines_.scl;
    }
    bool sda_is_high() const {
        return lines_.master_sda && lines_.target_sda && !is_jammed();
    }
    bool chips_pull_sda() const {
        return !lines_.target_sda || is_jammed();
    }
    // Whether a bit-banged transfer is under way.
    bool is_taken() const {
        return lines_.phase != VD_I2C_IDLE;
    }

    // Faults that hold SDA low.
    void jam(int change);
    void jam_until_clocked();

    bool address_was_refused = false; // in the last transfer
    uint32_t speed_hz = 400000;
    vdsim_i2c_fn observer = nullptr;
    void *observer_context = nullptr;
    Net scl;
    Net sda;

private:
    // The chips' side. Each byte is foreseen, so that SDA can show the answer, and then taken.
    bool foresee_address(uint8_t byte, int64_t at_ps);
    bool take_address(bool is_probe);
    bool foresee_data(int64_t at_ps);
    bool take_data(uint8_t byte);
    uint8_t fetch();
    void stop();
    void apply_faults(vdsim_fault_kind kind, int64_t at_ps);
    void report_no_answer(bool is_probe);
    void observe(const std::vector<vdsim_i2c_message> &messages, bool acknowledged);

    // Whole transfers
    int64_t time_at(int64_t hundredths) const;
    void run_to(int64_t hundredths);
    void draw(int64_t hundredths, bool &line, bool high);
    void draw_bit(bool high);
    void draw_byte(uint8_t byte);
    template <typename Take> bool send(uint8_t byte, bool foreseen, Take take);
    bool carry(vdsim_i2c_message &message, bool is_first, bool is_probe);
    void check_transfer(const vdsim_i2c_message *messages, size_t count);

    // Bit by bit
    void handle(vd_i2c_event event);
    void end_banged_transfer();
    vd_diag timing_diag();

    bool is_jammed() const {
        return jams_ > 0 || clocks_to_unjam_ > 0;
    }
    void show_lines();

    vdsim_board &board_;
    vd_i2c_lines lines_ = vd_i2c_lines_idle();
    int jams_ = 0;
    int clocks_to_unjam_ = 0;
    bool was_jammed_ = false; // during this transfer

    std::vector<vdsim_chip *> targets_;
    std::vector<const vdsim_chip *> answered_; // ever
    uint8_t address_byte_ = 0;
    size_t data_bytes_ = 0;
    bool struck_ = false; // by an injected fault, in this message
    int64_t start_ps_ = 0;
    int64_t bits_done_ = 0;

    struct BangedMessage {
        uint8_t address_byte;
        std::vector<uint8_t> bytes;
    };
    std::vector<BangedMessage> banged_;
    bool banged_refused_ = false;
};

} // namespace vdsim
