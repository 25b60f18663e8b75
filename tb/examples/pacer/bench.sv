// Two sensing channels, each with its own mismatch and noise, and a demand-pacing timer. The heart
// beats twice, then misses a ventricular beat, an atrial one, and both, and then recovers.
module bench;
  timeunit 1ns; timeprecision 1ns;

  // 64 bits wide, since Verilator 5.006 wraps other delays at 2^32 ticks.
  localparam longint Millisecond = 1_000_000;

  localparam string Atrium = {
    "tokyo:amplitude=500u,delay=0.3,period=0.8,count=3;",
    "tokyo:amplitude=500u,delay=4.6,count=1"
  };
  localparam string Ventricle = {
    "tokyo:amplitude=2m,delay=0.45,period=0.8,count=2;",
    "tokyo:amplitude=2m,delay=3.05,period=1.7,count=2"
  };

  logic clk = 0, rst_n = 0, trim = 0, run = 0;
  logic a_trimmed, a_beat, a_sense, a_pace, v_trimmed, v_beat, v_sense, v_pace;
  longint started_at;

  channel #(.Heart(Atrium), .Die(1)) u_atrium (
      .clk_i(clk), .rst_ni(rst_n), .trim_i(trim), .run_i(run),
      .pace_i(a_pace), .trimmed_o(a_trimmed), .beat_o(a_beat)
  );

  channel #(.Heart(Ventricle), .Die(2)) u_ventricle (
      .clk_i(clk), .rst_ni(rst_n), .trim_i(trim), .run_i(run),
      .pace_i(v_pace), .trimmed_o(v_trimmed), .beat_o(v_beat)
  );

  demand_timer u_timer (
      .clk_i(clk), .rst_ni(rst_n && run), .atrial_beat_i(a_beat), .ventricular_beat_i(v_beat),
      .atrial_sense_o(a_sense), .atrial_pace_o(a_pace),
      .ventricular_sense_o(v_sense), .ventricular_pace_o(v_pace)
  );

  initial forever #(5 * Millisecond) clk = !clk;  // 100 Hz

  initial begin
    @(negedge clk) {rst_n, trim} = 2'b11;
    @(negedge clk) trim = 0;
    #(5000 * Millisecond);  // the longest search, and time to settle
    if (!a_trimmed || !v_trimmed) $fatal(1, "a trim failed");
    started_at = $time;
    run = 1;
    #(5000 * Millisecond) $finish;
  end

  function automatic void log(string what);
    $display("%.3f s %s", real'($time - started_at) / 1e9, what);
  endfunction

  always @(posedge a_sense) log("atrium sensed");
  always @(posedge a_pace) log("atrium PACED");
  always @(posedge v_sense) log("ventricle sensed");
  always @(posedge v_pace) log("ventricle PACED");
endmodule
