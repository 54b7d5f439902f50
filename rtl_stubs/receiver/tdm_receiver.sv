// Receives I2S, left-justified or DSP (TDM) audio, most significant bit first, on the rising edge
// of the bit clock. It starts with the first whole frame. Change the settings only in reset.
module tdm_receiver (
    input logic bit_clock,
    input logic reset,

    input logic       halves,      // a frame starts as sync falls, its right half as it rises;
                                   // otherwise it starts as sync rises
    input logic       delayed,     // the first bit comes one clock after that
    input logic       eight_bits,  // otherwise 16
    input logic [4:0] slots,       // in a frame; an even number with `halves`

    input logic sync,
    input logic data,

    output logic        valid,
    output logic [ 4:0] slot,
    output logic [15:0] word    // an 8-bit word is the high byte
);
  timeunit 1ns; timeprecision 1ps;

  logic [1:0] past_sync;  // the newer is in bit 0
  logic [14:0] shift;
  logic [3:0] bits_done;
  logic [4:0] next_slot, end_slot;
  logic framed;

  wire [1:0] sync_pair = delayed ? past_sync : {past_sync[0], sync};
  wire frame_starts = sync_pair == (halves ? 2'b10 : 2'b01);
  wire right_starts = halves && framed && sync_pair == 2'b01;
  wire word_ends = bits_done == (eight_bits ? 7 : 15);

  always_ff @(posedge bit_clock) begin
    past_sync <= {past_sync[0], sync};
    shift <= {shift[13:0], data};
    valid <= 0;
    if (reset) begin
      past_sync <= {2{sync}};
      {bits_done, next_slot, end_slot, framed} <= '0;
    end else if (frame_starts || right_starts) begin
      framed <= 1;
      bits_done <= 1;
      next_slot <= frame_starts ? '0 : slots >> 1;
      end_slot <= frame_starts && halves ? slots >> 1 : slots;
    end else if (next_slot != end_slot) begin
      bits_done <= word_ends ? '0 : bits_done + 1'b1;
      if (word_ends) begin
        valid <= 1;
        slot <= next_slot;
        word <= eight_bits ? {shift[6:0], data, 8'h00} : {shift, data};
        next_slot <= next_slot + 1'b1;
      end
    end
  end
endmodule
