// A chip of a scenario as a SystemC module, for your own sc_main (docs/rtl.md).
// Only the pins that you bind cost time. A failure is an SC_REPORT_ERROR of the type "vdsim".
#pragma once

#include <functional>
#include <string>
#include <strings.h>
#include <systemc>
#include <tlm>
#include <type_traits>
#include <vector>

#include "vdsim_stub.h"

namespace vdsim_sc {

struct Options {
    std::string chip;       // its name in the scenario; may be empty if there is only one
    std::string out_folder; // for the scenario's captures
    int64_t latency_ps = VDSIM_US;
    int64_t skew_ps = 100;
    uint32_t i2c_hz = 400000; // of transfers through the socket
};

// On a payload: no STOP follows it, so the same thread's next one has a repeated START.
struct NoStop : tlm::tlm_extension<NoStop> {
    tlm::tlm_extension_base *clone() const override {
        return new NoStop;
    }
    void copy_from(const tlm::tlm_extension_base &) override {}
};

class Chip : public sc_core::sc_module, private tlm::tlm_fw_transport_if<> {
public:
    // A payload is one I2C message, at a 7-bit address. b_transport waits while the bus carries it.
    // A NACK of the address is TLM_ADDRESS_ERROR_RESPONSE, and of data TLM_GENERIC_ERROR_RESPONSE.
    tlm::tlm_target_socket<32, tlm::tlm_base_protocol_types, 1, sc_core::SC_ZERO_OR_MORE_BOUND> i2c{
        "i2c"};

    SC_HAS_PROCESS(Chip);

    Chip(const sc_core::sc_module_name &module_name, const std::string &scenario,
         const Options &options = {})
        : sc_module(module_name), i2c_hz_(options.i2c_hz) {
        if (i2c_hz_ < 1000 || i2c_hz_ > 3400000) {
            SC_REPORT_ERROR("vdsim", "i2c_hz is out of range (1 kHz to 3.4 MHz)");
        }
        check(vdsim_stub_open(scenario.c_str(), options.out_folder.c_str(), options.chip.c_str(),
                              "", options.latency_ps, options.skew_ps, &stub_));
        i2c.bind(*this);
        SC_METHOD(step); // a method, as the models need more stack than a thread has
    }

    ~Chip() override {
        vdsim_stub_destroy(stub_);
    }

    // These take a signal or a port, which must outlive the simulation. An input carries bool or
    // sc_logic. SDA as an input is the wire, and as an output only ever pulls low.
    template <typename Signal> void bind_input(const std::string &pin, Signal &signal) {
        using Event = const sc_core::sc_event &;
        const auto read = [&signal] { return sc_dt::sc_logic(signal.read()); };
        const auto changed = [&signal]() -> Event { return signal.value_changed_event(); };
        inputs_.push_back({pin, read, changed});
    }

    // An output carries bool or sc_logic, and a video port an integer, sc_uint<8> or sc_lv<8>.
    // Where the type has no Z, a floating pin reads as `pulled_up` says.
    template <typename Signal>
    void bind_output(const std::string &pin, Signal &signal, bool pulled_up = true) {
        using Value = std::decay_t<decltype(signal.read())>;
        constexpr bool is_bit =
            std::is_same_v<Value, bool> || std::is_same_v<Value, sc_dt::sc_logic>;
        outputs_.push_back({pin, is_bit ? 1U : 8U, [&signal, pulled_up](int levels, int driven) {
                                signal.write(value_of<Value>(levels, driven, pulled_up));
                            }});
    }

    // For an sc_signal_resolved, or a port that leads to one.
    template <typename Signal> void bind_inout(const std::string &pin, Signal &signal) {
        bind_input(pin, signal);
        bind_output(pin, signal);
    }

    // Closes the scenario's captures and checks its expectations. sc_stop does it too.
    void finish() {
        check(vdsim_stub_finish(stub_, now_ps()));
    }

    int64_t warnings() const {
        return vdsim_stub_warnings(stub_);
    }

    // For the C API's peeking, plugging and faults. Let no time pass through it.
    vdsim_chip *handle() const {
        return vdsim_stub_chip(stub_);
    }

private:
    struct Input {
        std::string pin;
        std::function<sc_dt::sc_logic()> read;
        std::function<const sc_core::sc_event &()> changed;
        uint64_t bit = 0;
    };

    struct Output {
        std::string pin;
        unsigned width;
        std::function<void(int levels, int driven)> write;
        unsigned shift = 0;
    };

    // The socket's master shares the two lowest inputs with any pins that are bound to the bus.
    static constexpr uint64_t sda_bit = 1;
    static constexpr uint64_t scl_bit = 2;

    template <typename Value> static Value value_of(int levels, int driven, bool pulled_up) {
        if constexpr (std::is_same_v<Value, sc_dt::sc_logic>) {
            return (driven & 1) != 0 ? sc_dt::sc_logic((levels & 1) != 0) : sc_dt::SC_LOGIC_Z;
        } else if constexpr (std::is_same_v<Value, sc_dt::sc_lv<8>>) {
            return driven != 0 ? Value(levels) : Value(sc_dt::SC_LOGIC_Z);
        } else {
            const int mask = std::is_same_v<Value, bool> ? 1 : 0xFF;
            return static_cast<Value>(((levels & driven) | (pulled_up ? ~driven : 0)) & mask);
        }
    }

    static bool is_pin(const std::string &pin, const char *name) {
        return strcasecmp(pin.c_str(), name) == 0;
    }

    void check(vdsim_status status) {
        const std::string failure = status != VDSIM_OK ? vdsim_error_text() : "";
        for (const char *line = nullptr;
             stub_ != nullptr && *(line = vdsim_stub_message(stub_)) != '\0';) {
            if (std::string(line).find(" warning[") != std::string::npos) {
                SC_REPORT_WARNING("vdsim", line);
            } else {
                SC_REPORT_INFO("vdsim", line);
            }
        }
        if (status != VDSIM_OK) {
            SC_REPORT_ERROR("vdsim", failure.c_str());
        }
    }

    int64_t now_ps() const {
        return static_cast<int64_t>(sc_core::sc_time_stamp().value() / ticks_per_ps_);
    }

    sc_core::sc_time span(int64_t duration_ps) const {
        return sc_core::sc_time::from_value(static_cast<uint64_t>(duration_ps) * ticks_per_ps_);
    }

    void start_of_simulation() override {
        ticks_per_ps_ = sc_core::sc_time(1, sc_core::SC_PS).value();
        if (ticks_per_ps_ == 0) {
            ticks_per_ps_ = 1;
            SC_REPORT_ERROR("vdsim", "the time resolution must be 1 ps or finer");
        }
        std::string inputs = "SCL SDA";
        uint64_t next_bit = scl_bit << 1;
        for (Input &input : inputs_) {
            if (is_pin(input.pin, "SCL") || is_pin(input.pin, "SDA")) {
                input.bit = is_pin(input.pin, "SCL") ? scl_bit : sda_bit;
            } else {
                inputs.insert(0, input.pin + " ");
                input.bit = next_bit;
                next_bit <<= 1;
            }
            causes_ |= input.changed();
        }
        causes_ |= master_moved_;
        std::string outputs = "SDA";
        unsigned next_shift = 1;
        for (Output &output : outputs_) {
            if (!is_pin(output.pin, "SDA")) {
                outputs.insert(0, output.pin + (output.width > 1 ? ":8 " : " "));
                output.shift = next_shift;
                next_shift += output.width;
            }
        }
        check(vdsim_stub_connect(stub_, inputs.c_str(), outputs.c_str(), ""));
    }

    void end_of_simulation() override {
        finish();
    }

    void step() {
        read_inputs();
        uint64_t levels = 0;
        uint64_t driven = 0;
        uint64_t heard = 0;
        int64_t next_ps = 0;
        int32_t messages = 0;
        const vdsim_status status = vdsim_stub_step(stub_, now_ps(), sensed_, known_, &levels,
                                                    &driven, &heard, &next_ps, &messages);
        if (status != VDSIM_OK || messages > 0) {
            check(status);
        }
        if (status == VDSIM_OK) {
            write_outputs(levels, driven);
            next_trigger(span(next_ps - now_ps()), causes_);
        }
    }

    void read_inputs() {
        sensed_ = ~(scl_bit | sda_bit) | master_lines_;
        known_ = UINT64_MAX;
        for (const Input &input : inputs_) {
            const sc_dt::sc_logic level = input.read();
            sensed_ &= level == sc_dt::SC_LOGIC_0 ? ~input.bit : UINT64_MAX;
            known_ &= level.is_01() || input.bit <= scl_bit ? UINT64_MAX : ~input.bit;
        }
    }

    void write_outputs(uint64_t levels, uint64_t driven) {
        const uint64_t changed =
            has_stepped_ ? (levels ^ levels_) | (driven ^ driven_) : UINT64_MAX;
        for (const Output &output : outputs_) {
            const unsigned shift = output.shift;
            const uint64_t mask = (1U << output.width) - 1;
            if ((changed >> shift & mask) != 0) {
                output.write(static_cast<int>(levels >> shift & mask),
                             static_cast<int>(driven >> shift & mask));
            }
        }
        levels_ = levels;
        driven_ = driven;
        has_stepped_ = true;
    }

    // The socket. It moves the lines at the same moments as a scenario's transfer does, given here
    // in hundredths of a bit.

    void move(int64_t hundredths, uint64_t line, bool high) {
        const int64_t elapsed = bits_done_ * 100 + hundredths;
        constexpr int64_t hundredth_of_a_second_ps = 10 * VDSIM_MS;
        const int64_t at_ps = start_ps_ + elapsed * hundredth_of_a_second_ps / i2c_hz_;
        sc_core::wait(span(at_ps - now_ps()));
        master_lines_ = high ? master_lines_ | line : master_lines_ & ~line;
        master_moved_.notify(sc_core::SC_ZERO_TIME);
    }

    // Returns the level of SDA while SCL was high.
    bool clock_bit(bool high) {
        move(20, sda_bit, high);
        move(50, scl_bit, true);
        move(98, scl_bit, false);
        bits_done_++;
        return high && (driven_ & sda_bit) == 0;
    }

    int clock_byte(int byte) {
        int seen = 0;
        for (int bit = 7; bit >= 0; bit--) {
            seen = seen << 1 | (clock_bit((byte >> bit & 1) != 0) ? 1 : 0);
        }
        return seen;
    }

    bool send(int byte) {
        clock_byte(byte);
        return !clock_bit(true);
    }

    tlm::tlm_response_status carry(tlm::tlm_generic_payload &message) {
        move(20, sda_bit, true);
        move(50, scl_bit, true);
        move(74, sda_bit, false);
        move(98, scl_bit, false);
        bits_done_++;
        if (!send(static_cast<int>(message.get_address()) << 1 | (message.is_read() ? 1 : 0))) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        const unsigned length = message.get_data_length();
        for (unsigned i = 0; i < length; i++) {
            unsigned char &byte = message.get_data_ptr()[i];
            if (message.is_read()) {
                byte = static_cast<unsigned char>(clock_byte(0xFF));
                clock_bit(i + 1 == length);
            } else if (!send(byte)) {
                return tlm::TLM_GENERIC_ERROR_RESPONSE;
            }
        }
        return tlm::TLM_OK_RESPONSE;
    }

    static tlm::tlm_response_status objection(const tlm::tlm_generic_payload &message) {
        if (message.get_address() > 0x7F) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        if (message.get_byte_enable_ptr() != nullptr) {
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        }
        // After the address of a read the chip holds SDA, so at least one byte must follow.
        const bool is_whole =
            message.get_data_length() > 0 ? message.get_data_ptr() != nullptr : message.is_write();
        return is_whole && (message.is_read() || message.is_write())
                   ? tlm::TLM_OK_RESPONSE
                   : tlm::TLM_COMMAND_ERROR_RESPONSE;
    }

    void b_transport(tlm::tlm_generic_payload &message, sc_core::sc_time &delay) override {
        message.set_response_status(objection(message));
        if (message.is_response_error()) {
            return;
        }
        sc_core::wait(delay);
        delay = sc_core::SC_ZERO_TIME;
        bus_.lock();
        start_ps_ = now_ps();
        bits_done_ = 0;
        message.set_response_status(carry(message));
        if (message.is_response_ok() && message.get_extension<NoStop>() != nullptr) {
            move(0, scl_bit, false);
            return;
        }
        move(20, sda_bit, false);
        move(50, scl_bit, true);
        move(100, sda_bit, true);
        bus_.unlock();
    }

    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload &message, tlm::tlm_phase &,
                                       sc_core::sc_time &) override {
        SC_REPORT_ERROR("vdsim", "the I2C socket takes only b_transport");
        message.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
        return tlm::TLM_COMPLETED;
    }

    bool get_direct_mem_ptr(tlm::tlm_generic_payload &, tlm::tlm_dmi &) override {
        return false;
    }

    unsigned transport_dbg(tlm::tlm_generic_payload &) override {
        return 0;
    }

    vdsim_stub *stub_ = nullptr;
    uint64_t ticks_per_ps_ = 1;
    std::vector<Input> inputs_;
    std::vector<Output> outputs_;
    sc_core::sc_event master_moved_;
    sc_core::sc_event_or_list causes_;
    uint64_t sensed_ = 0;
    uint64_t known_ = 0;
    uint64_t levels_ = 0;
    uint64_t driven_ = 0;
    bool has_stepped_ = false;

    sc_core::sc_mutex bus_;
    int64_t i2c_hz_;
    int64_t start_ps_ = 0;
    int64_t bits_done_ = 0;
    uint64_t master_lines_ = scl_bit | sda_bit;
};

} // namespace vdsim_sc
