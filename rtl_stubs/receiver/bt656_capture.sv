// Captures ITU-R BT.656 or BT.1120 from a port with one, two or four byte-interleaved lanes, and
// gives each word of active picture with the ID of its channel.
//
// Change the settings only in reset. With `both_edges` there are two beats a clock: beats[0] from
// the falling edge, and then beats[1] from the rising edge. Otherwise there is only beats[1].
module bt656_capture
  import bt656_pkg::*;
(
    input logic clk,
    input logic reset,

    input logic [1:0] last_lane,   // 0, 1 or 3
    input logic       both_edges,
    input logic       wide,        // BT.1120 on 16 bits, with chroma in the high byte
    input id_place_t  id_place,

    input  logic  [15:0] data,
    output beat_t [ 1:0] beats
);
  timeunit 1ns; timeprecision 1ps;

  typedef struct packed {
    logic [1:0] preamble;  // how much of FF 00 00 has come
    logic       active;
    logic       starting;
    logic       after_eav;
    logic       field;
    logic       was_blanked;
    logic       first_line;
    logic       has_id;
    logic [3:0] id;
  } lane_t;

  typedef struct packed {
    lane_t lane;
    beat_t beat;
  } outcome_t;

  function automatic logic is_sound(logic [15:0] code);
    logic f, v, h;
    {f, v, h} = code[6:4];
    return (id_place == ID_IN_CODES || code[3:0] == {v ^ h, f ^ h, f ^ v, f ^ v ^ h}) &&
        (!wide || code[15:8] == code[7:0]);
  endfunction

  // The picture never holds FF, so that byte ends a line before the rest of its EAV is seen.
  function automatic outcome_t take(lane_t lane, logic [1:0] position, logic [15:0] word);
    beat_t beat;
    logic  is_code;
    is_code = lane.preamble == 3;
    beat = '0;
    beat.data = wide ? word : {8'h00, word[7:0]};
    beat.channel = id_place == ID_BY_POSITION ? {2'b00, position} : lane.id;
    beat.field = lane.field;
    beat.first_line = lane.first_line;
    beat.valid = lane.active && word[7:0] != 8'hFF;
    beat.line_start = beat.valid && lane.starting;
    beat.line_end = lane.active && !beat.valid;
    beat.code_error = is_code && !is_sound(word);

    if (lane.after_eav && id_place == ID_IN_BLANKING) {lane.has_id, lane.id} = {1'b1, word[3:0]};
    lane.active = beat.valid;
    lane.starting = 0;
    lane.after_eav = 0;
    if (is_code && !beat.code_error) begin
      if (id_place == ID_IN_CODES) {lane.has_id, lane.id} = {1'b1, word[3:0]};
      lane.after_eav = word[4];
      if (!word[4]) begin
        lane.field = word[6];
        lane.first_line = lane.was_blanked;
        lane.was_blanked = word[5];
        lane.active = !word[5] && (lane.has_id || id_place == ID_BY_POSITION);
        lane.starting = 1;
      end
    end

    if (is_code) lane.preamble = 0;
    else if (word[7:0] == 8'hFF) lane.preamble = 1;
    else if (word[7:0] == 8'h00 && lane.preamble != 0) lane.preamble++;
    else lane.preamble = 0;
    return {lane, beat};
  endfunction

  logic [15:0] fallen;
  always_ff @(negedge clk) fallen <= data;

  lane_t [3:0] lanes, next_lanes;
  logic [1:0] position, next_position;
  beat_t [1:0] next_beats;
  logic [1:0][15:0] words;

  always_comb begin
    next_lanes = lanes;
    next_position = position;
    next_beats = '0;
    for (int edge_index = 0; edge_index < 2; edge_index++) begin
      if (both_edges || edge_index == 1) begin
        {next_lanes[next_position], next_beats[edge_index]} =
            take(next_lanes[next_position], next_position, words[edge_index]);
        next_position = (next_position + 1'b1) & last_lane;
      end
    end
  end

  always_ff @(posedge clk) begin
    words <= {data, fallen};
    lanes <= reset ? '0 : next_lanes;
    position <= reset ? '0 : next_position;
    beats <= reset ? '0 : next_beats;
  end
endmodule
