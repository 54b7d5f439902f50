// A DM5900, whose port runs from reset, and the design that takes its video.
module testbench;
  timeunit 1ns; timeprecision 1ps;

  wire clk;
  wire [7:0] video;
  logic reset = 1, measured;
  logic [11:0] pixels;
  logic [7:0] darkest, brightest;

  /* verilator lint_off PINMISSING */
  dm5900 #(
      .SCENARIO("board.yaml"),
      .PINS("CLKX2 VD")
  ) decoder (
      .CLKX2(clk),
      .VD(video)
  );
  /* verilator lint_on PINMISSING */

  light_meter meter (.*);

  always @(posedge clk) begin
    if (measured && !reset) begin
      $display("%0d pixels, darkest %0d, brightest %0d", pixels, darkest, brightest);
      $finish;
    end
  end

  initial begin
    #5us reset = 0;
    #1ms $fatal(1, "no line of video came");
  end
endmodule
