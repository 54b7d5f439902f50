// Types for bt656_capture.
package bt656_pkg;
  timeunit 1ns; timeprecision 1ps;

  typedef enum logic [1:0] {
    ID_BY_POSITION,  // the stream has none, so lanes are numbered from reset
    ID_IN_CODES,     // the low nibble of SAV and EAV, in place of the protection bits
    ID_IN_BLANKING   // the low nibble of the horizontal blanking
  } id_place_t;

  // What one strobe of the port carried.
  typedef struct packed {
    logic        valid;       // a word of the active picture of `channel`
    logic        line_start;  // the first such of a line
    logic        line_end;    // the strobe after the last; it is not valid
    logic        code_error;  // a timing code was damaged, and was ignored
    logic        field;       // the line's F bit
    logic        first_line;  // the line follows vertical blanking
    logic [3:0]  channel;
    logic [15:0] data;
  } beat_t;
endpackage
