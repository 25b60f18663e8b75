// Tells the time in nanoseconds, and rings once due_i has come, whatever the time unit. In a build
// without --timing it can ring only when the C++ bench calls eval().
//
// There, no module in dpi/ declares a time unit, since a finer precision would change the meaning
// of the bench's ticks. With --timing, those with delays below them are not inlined: version 5.006
// would count the delays in the parent's unit.
/* verilator lint_off TIMESCALEMOD */
module pb_alarm #(
    /* verilator lint_off UNUSEDPARAM */  // with --timing
    parameter bit Strides = 0
    /* verilator lint_on UNUSEDPARAM */
) (
    input  longint due_i,    // 0 for never
    output int     rings_o,
    output longint stride_o  // with Strides: how far off the next chance to ring may be
);
`ifndef VERILATOR
  timeunit 1ns; timeprecision 1ns;
`elsif VERILATOR_TIMING
  timeunit 1ns; timeprecision 1ns;
`endif
  /* verilator no_inline_module */

  localparam real NsPerUnit = 1e11 / $floor(100s + 0.5);
  localparam int MostCallsAtZero = 24;

  /* verilator tracing_off */
  /* verilator lint_off BLKSEQ */
  /* verilator lint_off ZERODLY */  // no delay is 0
  int calls_at_zero;

  function automatic longint now();
    if ($realtime == 0) begin
      calls_at_zero++;
      if (calls_at_zero == MostCallsAtZero)
        $warning("%m: the inputs keep changing at time 0; the bench must advance time");
    end
    return longint'($realtime * NsPerUnit);
  endfunction

`ifdef VERILATOR
`ifndef VERILATOR_TIMING
`define PB_ALARM_IS_POLLED
`endif
`endif

`ifdef PB_ALARM_IS_POLLED
`undef PB_ALARM_IS_POLLED
  // The assignment blocks, so that the ring comes ahead of the flip-flops on this call's edge.
  always @(posedge (due_i != 0 && $realtime * NsPerUnit >= real'(due_i) - 0.5)) rings_o++;

  if (Strides) begin : g_strides
    // The longest of the last four gaps, as a bench may call several times around an edge.
    longint visits[5];

    always @($realtime) begin
      for (int n = 4; n > 0; n--) visits[n] = visits[n-1];
      visits[0] = longint'($realtime * NsPerUnit);
      stride_o  = 0;
      for (int n = 4; n > 0; n--)
        if (visits[n-1] - visits[n] > stride_o) stride_o = visits[n-1] - visits[n];
    end
  end else begin : g_no_strides
    assign stride_o = 0;
  end
`else
  // A narrower or real delay would wrap at 2^32 ticks. A timer cannot be cancelled, so some rings
  // are for nothing.
  longint delay, scheduled;

  always @(due_i)
    if (due_i != 0 && due_i != scheduled) begin
      scheduled = due_i;
      delay = longint'($ceil(real'(due_i) / NsPerUnit - $realtime));
      fork #(delay > 0 ? delay : 64'sd1) rings_o++; join_none
    end

  assign stride_o = 0;
`endif
  /* verilator lint_on ZERODLY */
  /* verilator lint_on BLKSEQ */
  /* verilator tracing_on */
endmodule
