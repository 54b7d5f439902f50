// A board with a place for every part, all on the same wires. +PART.scenario=FILE fits one.
// The straps set bit 0 of the address, which is clear by default.
/* verilator lint_off PINMISSING */
module five_chips;
  timeunit 1ns; timeprecision 1ps;

  tri1 scl, sda;
  tri0 video_clock, audio_clock, audio_sync, audio_data;
  tri0 [7:0] video, chroma;
  logic scl_pull, sda_pull, finished;
  logic clk = 0;

  always #50 clk = !clk;
  always @(posedge finished) $finish;

  assign scl = scl_pull ? 1'b0 : 1'bz;
  assign sda = sda_pull ? 1'b0 : 1'bz;

  receiver fpga (.*);

  // For a slave, from 10 us on: 4 MHz, and a sync of 15625 Hz that moves as that falls.
  logic is_master = 0;
  logic [8:0] half_bits = 0;
  assign audio_clock = is_master ? !half_bits[0] : 1'bz;
  assign audio_sync  = is_master ? 9'(half_bits - 1'b1) < 256 : 1'bz;

  initial begin
    if ($test$plusargs("audio_master")) begin
      #10_000 is_master = 1;
      forever #125 half_bits++;
    end
  end

  nvp6134c #(
      .PINS("SCL SDA RSTB SA0 SA1 VCLK1 VDO1 VDO2 ACLK_REC ASYNC_REC ADATA_REC")
  ) nvp (
      .SCL(scl), .SDA(sda), .RSTB(1'b1), .SA0(1'b1), .SA1(1'b0),
      .VCLK1(video_clock), .VDO1(video), .VDO2(chroma),
      .ACLK_REC(audio_clock), .ASYNC_REC(audio_sync), .ADATA_REC(audio_data)
  );

  pi7vd9004abh #(
      .PINS("SCL SDA SA0 SA1 PIXCLK_PO PIXOUT_0 SCLK_R LRCK_R SDOUT_R")
  ) pi7 (
      .SCL(scl), .SDA(sda), .SA0(1'b1), .SA1(1'b0),
      .PIXCLK_PO(video_clock), .PIXOUT_0(video),
      .SCLK_R(audio_clock), .LRCK_R(audio_sync), .SDOUT_R(audio_data)
  );

  dm5900 dm (
      .SCL(scl), .SDA(sda), .RSTB(1'b1), .PDN(1'b0), .SIAD(1'b1),
      .CLKX2(video_clock), .VD(video)
  );

  tw2837 #(
      .PINS("SCL SDA HCSB0 CLKMPP1 MPP1 ACLKR ASYNR ADATR")
  ) tw (
      .SCL(scl), .SDA(sda), .HCSB0(1'b1),
      .CLKMPP1(video_clock), .MPP1(video),
      .ACLKR(audio_clock), .ASYNR(audio_sync), .ADATR(audio_data)
  );

  max9530 #(
      .PINS("SCL SDA DEVADDR0 DEVADDR1 PCLK54 VOUT4 BCLKR LRCLKR SDOUT")
  ) max (
      .SCL(scl), .SDA(sda), .DEVADDR0(1'b1), .DEVADDR1(1'b0),
      .PCLK54(video_clock), .VOUT4(video),
      .BCLKR(audio_clock), .LRCLKR(audio_sync), .SDOUT(audio_data)
  );
endmodule
