// What every chip's stub is made of: pins as two words, and the calls of vdsim_stub.h.
// It needs libvdsim and a simulator that keeps time; see docs/rtl.md.
module vdsim_stub #(
    parameter string PART = "",
    parameter string INPUTS = "",
    parameter string OUTPUTS = "",
    parameter int INPUT_BITS = 1,
    parameter int OUTPUT_BITS = 1,
    parameter string SCENARIO = "",
    parameter string CHIP = "",
    parameter string PINS = "",
    parameter string OUT = "",
    parameter longint LATENCY_PS = 1_000_000,
    parameter longint SKEW_PS = 100
) (
    input  logic [ INPUT_BITS-1:0] inputs,
    output logic [OUTPUT_BITS-1:0] level,
    output logic [OUTPUT_BITS-1:0] driven
);
  timeunit 1ps; timeprecision 1ps;
  // An inlined module's delays would take the time unit of its parent.
  /* verilator no_inline_module */

  import "DPI-C" function string vdsim_error_text();
  import "DPI-C" function int vdsim_stub_open(
    string scenario, string out_folder, string chip, string part,
    longint latency_ps, longint skew_ps, output chandle stub);
  import "DPI-C" function int vdsim_stub_connect(
    chandle stub, string input_names, string output_names, string only);
  import "DPI-C" function int vdsim_stub_step(
    chandle stub, longint now_ps, longint unsigned levels, longint unsigned known,
    output longint unsigned outputs, output longint unsigned outputs_driven,
    output longint unsigned heard, output longint next_ps, output int messages);
  import "DPI-C" function string vdsim_stub_message(chandle stub);
  import "DPI-C" function longint vdsim_stub_warnings(chandle stub);
  import "DPI-C" function int vdsim_stub_finish(chandle stub, longint now_ps);
  import "DPI-C" function void vdsim_stub_destroy(chandle stub);

  localparam longint ANSWER_PS = 1000;  // VDSIM_STUB_ANSWER_PS

  // This is a model, whose processes share its state.
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off MULTIDRIVEN */
  /* verilator lint_off UNUSEDSIGNAL */
  chandle stub = null;
  longint unsigned level_word = 0, driven_word = 0, heard_word = 0;
  longint next_ps = 0;

  assign level  = level_word[OUTPUT_BITS-1:0];
  assign driven = driven_word[OUTPUT_BITS-1:0];

  wire [INPUT_BITS-1:0] heard_inputs = inputs & heard_word[INPUT_BITS-1:0];

  function automatic longint warnings();
    return stub == null ? 0 : vdsim_stub_warnings(stub);
  endfunction

  function automatic void check(int status);
    string failure, line;
    failure = vdsim_error_text();
    while (stub != null) begin
      line = vdsim_stub_message(stub);
      if (line == "") break;
      $display("vdsim: %s", line);
    end
    if (status != 0) $fatal(1, "vdsim: %s", failure);
  endfunction

  function automatic void step();
    longint unsigned known;
    int status, messages;
    known = 64'(INPUT_BITS'(~(inputs ^ inputs)));  // X and Z give 0
    status = vdsim_stub_step(
        stub, $time, 64'(inputs), known, level_word, driven_word, heard_word, next_ps, messages);
    if (status != 0 || messages != 0) check(status);
  endfunction

  initial begin
    string scenario, name;
    name = CHIP != "" ? CHIP : PART;
    if (!$value$plusargs({name, ".scenario=%s"}, scenario)) scenario = SCENARIO;
    if (scenario == "") begin
      $display("vdsim: %s has no scenario, so it is not fitted", name);
    end else begin
      check(vdsim_stub_open(scenario, OUT, CHIP, PART, LATENCY_PS, SKEW_PS, stub));
      check(vdsim_stub_connect(stub, INPUTS, OUTPUTS, PINS));
      forever begin
        step();
        #(next_ps - $time);
      end
    end
  end

  always @(heard_inputs) if (stub != null) step();

  // A serial output answers an edge of the testbench's clock this soon.
  always begin
    @(heard_inputs);
    #(ANSWER_PS);
    if (stub != null) step();
  end

  final begin
    if (stub != null) begin
      check(vdsim_stub_finish(stub, $time));
      vdsim_stub_destroy(stub);
    end
  end
  /* verilator lint_on UNUSEDSIGNAL */
  /* verilator lint_on MULTIDRIVEN */
  /* verilator lint_on BLKSEQ */
endmodule
