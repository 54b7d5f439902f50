// What an FPGA would hold: the three receiving blocks, run by a script. All that they recover goes
// to text files in the current folder.
//
// A word of script.hex is used up in each bit period in which the I2C master is free.
module receiver
  import bt656_pkg::*;
(
    input  logic clk,  // 10 MHz
    output logic finished,

    input  logic scl,
    input  logic sda,
    output logic scl_pull,
    output logic sda_pull,

    input logic       video_clock,
    input logic [7:0] video,
    input logic [7:0] chroma,

    input logic audio_clock,
    input logic audio_sync,
    input logic audio_data
);
  timeunit 1ns; timeprecision 1ps;

  function automatic int setting(string name);
    int value;
    return $value$plusargs({name, "=%d"}, value) ? value : 0;
  endfunction

  logic [1:0] last_lane;
  logic [4:0] slots;
  logic both_edges, wide, halves, delayed, eight_bits, wrong_video_edge, wrong_audio_edge;
  id_place_t id_place;
  int bus_log, byte_log, line_log, sound_log;

  typedef enum logic [3:0] {
    SEND,  // bits 10 to 8 are read, stop and start
    WAIT,  // for 1 to 4095 periods
    OPEN_VIDEO,
    OPEN_AUDIO,
    FINISH
  } operation_t;

  logic [15:0] script[1024];

  initial begin
    last_lane = 2'(setting("lanes") - 1);
    both_edges = setting("both_edges") != 0;
    wide = setting("wide") != 0;
    id_place = id_place_t'(setting("id_place"));
    slots = 5'(setting("slots"));
    halves = setting("halves") != 0;
    delayed = setting("delayed") != 0;
    eight_bits = setting("eight_bits") != 0;
    wrong_video_edge = setting("wrong_video_edge") != 0;
    wrong_audio_edge = setting("wrong_audio_edge") != 0;
    $readmemh("script.hex", script);
    bus_log = $fopen("bus.txt", "w");
    byte_log = $fopen("bytes.txt", "w");
    line_log = $fopen("lines.txt", "w");
    sound_log = $fopen("sound.txt", "w");
  end

  // The bus

  logic reset = 1, video_open = 0, audio_open = 0, script_over = 0;
  logic [9:0] place = 0;
  logic [11:0] waited = 0;
  logic ready, done, nack;
  logic [7:0] rx_byte;
  wire [15:0] word = script[place];
  wire operation_t operation = operation_t'(word[15:12]);

  assign finished = script_over;

  i2c_master master (
      .valid(operation == SEND),
      .start(word[8]),
      .stop(word[9]),
      .read(word[10]),
      .tx_byte(word[7:0]),
      .*
  );

  always @(posedge clk) begin
    reset <= 0;
    if (done) $fwrite(bus_log, "%02x%s", rx_byte, nack ? "?" : " ");
    if (ready && !reset) begin
      waited <= 0;
      if (operation == WAIT && waited + 1'b1 != word[11:0]) waited <= waited + 1'b1;
      else if (operation != FINISH) place <= place + 1'b1;
      if (operation == OPEN_VIDEO) video_open <= 1;
      if (operation == OPEN_AUDIO) audio_open <= 1;
      if (operation == FINISH) script_over <= 1;
    end
  end

  // Video. A line is logged when it is whole, as its channel and a word for each strobe.

  wire pixel_clock = video_clock ^ wrong_video_edge;
  beat_t [1:0] beats;
  logic [1:0] warm_up = 0;
  logic [15:0] lines[16][4096];
  logic [11:0] lengths[16];

  bt656_capture capture (
      .clk  (pixel_clock),
      .reset(!video_open),
      .data ({chroma, video}),
      .*
  );

  /* verilator lint_off BLKSEQ */
  function automatic void log(beat_t beat);
    $fwrite(byte_log, "%04x", beat.data);
    if (beat.code_error) $fwrite(line_log, "error\n");
    if (beat.line_start) lengths[beat.channel] = 0;
    if (beat.valid) begin
      lines[beat.channel][lengths[beat.channel]] = beat.data;
      lengths[beat.channel]++;
    end
    if (beat.line_end) begin
      $fwrite(line_log, "%x %x ", beat.channel, beat.field);
      for (int i = 0; i < lengths[beat.channel]; i++)
        $fwrite(line_log, "%04x", lines[beat.channel][i]);
      $fwrite(line_log, "\n");
    end
  endfunction
  /* verilator lint_on BLKSEQ */

  always @(posedge pixel_clock) begin
    warm_up <= {warm_up[0], video_open};
    if (warm_up[1] && both_edges) log(beats[0]);
    if (warm_up[1]) log(beats[1]);
  end

  // Audio

  wire bit_clock = audio_clock ^ wrong_audio_edge;
  logic sound_valid;
  logic [4:0] slot;
  logic [15:0] sample;

  tdm_receiver tdm (
      .reset(!audio_open),
      .sync (audio_sync),
      .data (audio_data),
      .valid(sound_valid),
      .word (sample),
      .*
  );

  always @(posedge bit_clock) if (sound_valid) $fwrite(sound_log, "%0d %0d\n", slot, $signed(sample));

  final begin
    $fclose(bus_log);
    $fclose(byte_log);
    $fclose(line_log);
    $fclose(sound_log);
  end
endmodule
