// The SystemC module in a user's own kernel, with an NVP6134C on the scenario board.yaml.
//
//   in_systemc receiver +SETTING...    the Verilated receiver sets it up at the pins
//   in_systemc socket                  a thread does so through the TLM socket, and prints results
#include <cstdio>

#include "Vreceiver.h"
#include "vdsim_systemc.hpp"

using namespace sc_core;

namespace {

struct PinBench : sc_module {
    SC_CTOR(PinBench) {
        fpga.clk(clk);
        fpga.finished(finished);
        fpga.scl(scl);
        fpga.sda(sda);
        fpga.scl_pull(scl_pull);
        fpga.sda_pull(sda_pull);
        fpga.video_clock(video_clock);
        fpga.video(luma);
        fpga.chroma(chroma);
        fpga.audio_clock(audio_clock);
        fpga.audio_sync(audio_sync);
        fpga.audio_data(audio_data);

        chip.bind_input("SA0", high);
        chip.bind_input("SCL", scl);
        chip.bind_input("SDA", sda);
        chip.bind_output("SDA", chip_sda);
        chip.bind_output("VCLK1", video_clock);
        chip.bind_output("VDO1", luma);
        chip.bind_output("VDO2", chroma);
        chip.bind_output("ACLK_REC", audio_clock);
        chip.bind_output("ASYNC_REC", audio_sync);
        chip.bind_output("ADATA_REC", audio_data);

        SC_METHOD(resolve);
        sensitive << scl_pull << sda_pull << chip_sda << finished;
    }

    void resolve() {
        scl = !scl_pull;
        sda = !sda_pull && chip_sda;
        if (finished) {
            sc_stop();
        }
    }

    sc_clock clk{"clk", 100, SC_NS, 0.5, 50, SC_NS, true};
    sc_signal<bool> high{"high", true}, scl{"scl", true}, sda{"sda", true};
    sc_signal<bool> chip_sda{"chip_sda", true};
    sc_signal<bool> scl_pull, sda_pull, finished, video_clock, audio_clock, audio_sync, audio_data;
    sc_signal<uint32_t> luma, chroma;
    Vreceiver fpga{"fpga"};
    vdsim_sc::Chip chip{"chip", "board.yaml"};
};

struct SocketBench : sc_module, tlm::tlm_bw_transport_if<> {
    SC_CTOR(SocketBench) {
        socket.bind(*this);
        socket.bind(chip.i2c);
        chip.bind_input("RSTB", reset_pin);
        chip.bind_output("VDO1", port);
        chip.bind_inout("ACLK_REC", audio_clock);
        SC_THREAD(firmware);
    }

    void send(tlm::tlm_command command, uint8_t address, std::vector<uint8_t> bytes,
              bool stops = true) {
        tlm::tlm_generic_payload message;
        message.set_command(command);
        message.set_address(address);
        message.set_data_ptr(bytes.data());
        message.set_data_length(static_cast<unsigned>(bytes.size()));
        if (!stops) {
            message.set_extension(new vdsim_sc::NoStop);
        }
        sc_time delay;
        socket->b_transport(message, delay);
        std::printf("%.1f us %s %02X\n", sc_time_stamp().to_seconds() * 1e6,
                    message.get_response_string().c_str(), bytes.back());
    }

    void look() {
        wait(2, SC_US);
        std::printf("VDO1 %s, ACLK_REC %s\n", port.read().is_01() ? "driven" : "floats",
                    audio_clock.read().is_01() ? "driven" : "floats");
    }

    void firmware() {
        look();
        send(tlm::TLM_WRITE_COMMAND, 0x30, {0xF4}, false);
        send(tlm::TLM_READ_COMMAND, 0x30, {0});
        send(tlm::TLM_WRITE_COMMAND, 0x40, {0x00});
        send(tlm::TLM_WRITE_COMMAND, 0x30, {0xFF, 0x01});
        send(tlm::TLM_WRITE_COMMAND, 0x30, {0xCA, 0x22});
        look();
        reset_pin = false;
        look();
        SC_REPORT_INFO("bench", "our own reports still print");
        std::printf("%d warning\n", static_cast<int>(chip.warnings()));
        sc_stop();
    }

    tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload &, tlm::tlm_phase &,
                                       sc_time &) override {
        return tlm::TLM_COMPLETED;
    }
    void invalidate_direct_mem_ptr(sc_dt::uint64, sc_dt::uint64) override {}

    tlm::tlm_initiator_socket<> socket{"socket"};
    sc_signal<bool> reset_pin{"reset_pin", true};
    sc_signal<sc_dt::sc_lv<8>> port;
    sc_signal_resolved audio_clock;
    vdsim_sc::Chip chip{"chip", "board.yaml"};
};

} // namespace

int sc_main(int argc, char *argv[]) {
    if (argc > 1 && std::string(argv[1]) == "socket") {
        const SocketBench bench("bench");
        sc_start();
    } else {
        Verilated::commandArgs(argc, argv);
        PinBench bench("bench");
        sc_start();
        bench.fpga.final();
    }
    return 0;
}
