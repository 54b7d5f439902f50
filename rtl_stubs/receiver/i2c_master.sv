// An I2C master for a bus with no other, after NXP's UM10204. It keeps the limits of Standard mode
// at 100 kHz and of Fast mode at 400 kHz, and waits for a target that stretches the clock.
//
// A command is one byte, with an optional START before it and STOP after it. Each of those takes
// two bit periods, and the byte nine. `clk` must be at least 20 times as fast as SCL.
module i2c_master #(
    parameter int CLOCK_HZ = 10_000_000,
    parameter int SCL_HZ   = 400_000
) (
    input logic clk,
    input logic reset,

    input  logic       valid,
    output logic       ready,
    input  logic       start,   // or a repeated START
    input  logic       stop,
    input  logic       read,    // the byte is acknowledged unless `stop` is set
    input  logic [7:0] tx_byte,

    output logic       done,     // for one clock, as the acknowledge is sampled
    output logic [7:0] rx_byte,
    output logic       nack,     // a written byte was refused; it is for the user to send a STOP

    input  logic scl,
    input  logic sda,
    output logic scl_pull,  // 1 pulls the line low
    output logic sda_pull
);
  timeunit 1ns; timeprecision 1ps;

  // In fifths of a bit: SCL falls at 0, SDA changes at 1, SCL rises at 3, and SDA is read at 4.
  localparam int FIFTH = (CLOCK_HZ + 5 * SCL_HZ - 1) / (5 * SCL_HZ);
  localparam int COUNT_BITS = $clog2(FIFTH);

  typedef enum logic [2:0] {
    IDLE,
    BEFORE_START,
    START,
    BITS,
    BEFORE_STOP,
    STOP
  } state_t;

  state_t state, next_state;
  logic [COUNT_BITS-1:0] count;
  logic [2:0] fifth;
  logic [3:0] bits_done;
  logic [8:0] shift;  // a byte and its acknowledge, going out at the top and coming in below
  logic [1:0] scl_seen, sda_seen;
  logic stopping, reading, bus_taken, was_stretched;

  wire stretched = fifth == 3 && state != IDLE && !scl_seen[1];
  wire count_ends = count == COUNT_BITS'(FIFTH - 1);
  wire tick = count_ends && !stretched && !was_stretched;
  wire byte_ends = state == BITS && bits_done == 9;
  wire can_begin = state == IDLE || state == STOP || (byte_ends && !stopping);

  assign ready = tick && fifth == 4 && can_begin;
  assign rx_byte = shift[8:1];
  assign nack = shift[0] && !reading;

  always_comb begin
    if (can_begin) next_state = !valid ? IDLE : start ? BEFORE_START : BITS;
    else if (byte_ends) next_state = BEFORE_STOP;
    else if (state == BEFORE_START) next_state = START;
    else if (state == BEFORE_STOP) next_state = STOP;
    else next_state = BITS;
  end

  always_ff @(posedge clk) begin
    scl_seen <= {scl_seen[0], scl};
    sda_seen <= {sda_seen[0], sda};
    done <= 0;
    if (reset) begin
      state <= IDLE;
      {count, fifth, bits_done, shift} <= '0;
      {stopping, reading, bus_taken, was_stretched, scl_pull, sda_pull} <= '0;
    end else if (!tick) begin
      count <= count_ends ? '0 : count + 1'b1;
      if (count_ends) was_stretched <= stretched;  // SCL then gets its whole high time
    end else begin
      count <= '0;
      fifth <= fifth == 4 ? '0 : fifth + 1'b1;
      if (fifth == 0 && state != IDLE) begin
        sda_pull <= state == START || state == BEFORE_STOP || (state == BITS && !shift[8]);
        if (state == START || state == STOP) bus_taken <= state == START;
      end
      if (fifth == 2 && state != IDLE) scl_pull <= 0;
      if (fifth == 3 && state == BITS) begin
        shift <= {shift[7:0], sda_seen[1]};
        bits_done <= bits_done + 1'b1;
        done <= bits_done == 8;
      end
      if (fifth == 4) begin
        state <= next_state;
        scl_pull <= bus_taken && next_state != START && next_state != STOP;
      end
      if (ready && valid) begin
        shift <= read ? {8'hFF, stop} : {tx_byte, 1'b1};
        bits_done <= '0;
        stopping <= stop;
        reading <= read;
      end
    end
  end
endmodule
