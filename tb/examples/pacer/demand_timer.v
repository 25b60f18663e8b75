// A two-chamber demand-pacing timer, on a 100 Hz clock. It waits for the atrium and the ventricle
// in turn: a beat that is sensed in time inhibits that chamber's pace, and a missing one triggers
// it. It is an example of RTL, not a therapy.
module demand_timer #(
    parameter [6:0] AtrialWait      = 7'd80,  // clocks from a ventricular event
    parameter [6:0] VentricularWait = 7'd20,  // clocks from an atrial event
    parameter [6:0] Refractory      = 7'd25   // deaf after a ventricular event, and so to its own pace
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire atrial_beat_i,
    input  wire ventricular_beat_i,
    output reg  atrial_sense_o,  // each of these is high for one clock
    output reg  atrial_pace_o,
    output reg  ventricular_sense_o,
    output reg  ventricular_pace_o
);
  reg [6:0] elapsed_q;
  reg after_atrium_q;

  wire listening = after_atrium_q || elapsed_q > Refractory;
  wire overdue = elapsed_q == (after_atrium_q ? VentricularWait : AtrialWait);

  // A ventricular beat restarts the cycle even if no atrial one came before it.
  wire ventricular_sense = listening && ventricular_beat_i;
  wire ventricular_pace = after_atrium_q && overdue && !ventricular_sense;
  wire atrium_due = listening && !after_atrium_q && !ventricular_sense;
  wire atrial_sense = atrium_due && atrial_beat_i;
  wire atrial_pace = atrium_due && overdue && !atrial_sense;
  wire [3:0] events = {atrial_sense, atrial_pace, ventricular_sense, ventricular_pace};

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {atrial_sense_o, atrial_pace_o, ventricular_sense_o, ventricular_pace_o} <= 4'd0;
      elapsed_q <= 7'd0;
      after_atrium_q <= 1'b0;
    end else begin
      {atrial_sense_o, atrial_pace_o, ventricular_sense_o, ventricular_pace_o} <= events;
      elapsed_q <= |events ? 7'd1 : elapsed_q + 7'd1;
      if (|events) after_atrium_q <= atrial_sense || atrial_pace;
    end
  end
endmodule
