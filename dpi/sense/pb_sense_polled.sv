// pb_sense_core for a build without --timing, or with its time unit overridden, where the module
// may wake long after the comparator has fired.
//
// It then replays the pulses one by one, in zero time, and gives the latch's answer to the model as
// of each pulse's own time. So the analog result is that of a timed run. The last pulse stays high
// until time has moved on.
/* verilator lint_off TIMESCALEMOD */  // see pb_alarm
module pb_sense_polled (
    input  longint       model_i,  // from pb_dpi_address
    input  logic   [4:0] gain_i,
    input  logic   [4:0] trim_i,
    input  logic         short_i,
    input  logic         state_i,
    input  logic         play_i,
    input  real          in_i,
    input  logic         trace_i,
    output bit           set_o,
    output bit           reset_o,
    output real          in_o,
    output real          v_o,
    output real          x_o
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif

  import "DPI-C" function chandle pb_dpi_at(input longint address);
  import "DPI-C" function string pb_dpi_message(input chandle handle);
  import "DPI-C" function int pb_sense_dpi_step(
    input chandle handle, input longint now, input int gain, input int trim, input bit shorted,
    input bit state, input bit play, input real external, input bit trace,
    output bit set_pulse, output bit reset_pulse, output real in, output real v,
    output real x, output longint wake);

  // The simulator gives up on a time slot after 100 rounds.
  localparam int MostRounds = 48;

  /* verilator tracing_off */
  longint now, visited, reached, wake, due, shown_at;
  bit [4:0] gain, trim;  // these and the next are the inputs as of `reached`
  bit shorted, state, play;
  real external, in, v, x;
  bit [1:0] pulses, earlier, shown;  // set, reset
  bit waiting;
  int rings, status, rounds, in_round, asked, round, raised, lowered;
  chandle model;

  /* verilator lint_off PINCONNECTEMPTY */
  pb_alarm u_alarm (.due_i(due), .rings_o(rings), .stride_o());
  /* verilator lint_on PINCONNECTEMPTY */

  wire [77:0] inputs  /* verilator public_flat_rd */ =
      {gain_i, trim_i, short_i, state_i, play_i, trace_i, $realtobits(in_i)};

  // A pulse rises ahead of the flip-flops on this call's clock edge, and falls behind them.
  assign {set_o, reset_o} = raised != lowered ? shown : 2'b00;

  /* verilator lint_off BLKSEQ */
  function automatic void step(longint to, bit trace);
    bit set_pulse, reset_pulse;
    reached = to;
    status = pb_sense_dpi_step(model, to, int'(gain), int'(trim), shorted, state, play, external,
                               trace, set_pulse, reset_pulse, in, v, x, wake);
    pulses = {set_pulse, reset_pulse};
  endfunction

  // A pulse like the one that is high only prolongs it.
  function automatic void show_new_pulse();
    if (pulses != 0 && pulses != earlier && rounds < MostRounds) begin
      waiting = raised == lowered || pulses != shown;
      shown = pulses;
      shown_at = now;
      raised++;
    end
    earlier = pulses;
  endfunction

  always @(model_i, inputs, rings, round)
    if (status == 0 && model_i != 0) begin
      model = pb_dpi_at(model_i);
      now   = u_alarm.now();
      if (now != visited) rounds = 0;
      visited = now;

      // A latch of gates answers at once. One of flip-flops needs a round of non-blocking
      // assignments, as does whatever counts edges, before an edge comes for the second time.
      if (round == asked) in_round = 0;
      if (waiting && (in_round == 0 || (in_round == 1 && state_i != state))) begin
        waiting = 0;
        state   = state_i;
        step(reached, 0);
      end

      while (status == 0 && !waiting && wake != 0 && wake <= now) begin
        step(wake, 0);
        show_new_pulse();
        if (waiting) begin
          if (in_round == 0) rounds++;
          if (rounds == MostRounds) $error("%m: too many pulses since the last eval(); call it more often");
          in_round++;
          asked++;
        end
      end
      // On every pass: a simulator that makes two before the round may forget the first one's.
      round <= asked;

      if (status == 0 && !waiting) begin
        {gain, trim, shorted, state, play} = {gain_i, trim_i, short_i, state_i, play_i};
        external = in_i;
        step(now, trace_i);
        if (trace_i) begin
          in_o <= in;
          v_o  <= v;
          x_o  <= x;
        end
        if (pulses == 0 && shown_at != now) lowered <= raised;
        due <= pulses == 0 && shown_at == now && raised != lowered ? now + 1 : wake;
      end
      if (status != 0) $fatal(1, "%m: %s", pb_dpi_message(model));
    end
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
