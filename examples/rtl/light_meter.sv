// Stands for your design: it measures the luma of each line of a BT.656 port.
module light_meter
  import bt656_pkg::*;
(
    input logic       clk,
    input logic       reset,
    input logic [7:0] video,

    output logic        measured,
    output logic [11:0] pixels,
    output logic [ 7:0] darkest,
    output logic [ 7:0] brightest
);
  timeunit 1ns; timeprecision 1ps;

  beat_t [1:0] beats;
  wire beat_t beat = beats[1];
  logic is_luma;  // a line runs Cb Y Cr Y

  bt656_capture capture (
      .clk,
      .reset,
      .last_lane(2'd0),
      .both_edges(1'b0),
      .wide(1'b0),
      .id_place(ID_BY_POSITION),
      .data({8'h00, video}),
      .beats
  );

  always_ff @(posedge clk) begin
    measured <= beat.line_end;
    is_luma  <= beat.line_start || !is_luma;
    if (beat.line_start) begin
      {pixels, darkest, brightest} <= {12'd0, 8'hFF, 8'h00};
    end else if (beat.valid && is_luma) begin
      pixels <= pixels + 1'b1;
      if (beat.data[7:0] < darkest) darkest <= beat.data[7:0];
      if (beat.data[7:0] > brightest) brightest <= beat.data[7:0];
    end
  end
endmodule
