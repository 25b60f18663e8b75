// The chip's registers, on a 16-bit APB with no wait states. pacebench/chip_registers.h is their
// map. An address that is not a register, or a write to one that is read-only, gives pslverr_o and
// changes nothing.
//
// Settings reach the 100 Hz logic at launch_i, half a slow clock away from the edge that takes them.
module pb_chip_regs (
    input  wire        clk_i,
    input  wire        rst_ni,
    input  wire        psel_i,
    input  wire        penable_i,
    input  wire        pwrite_i,
    input  wire [ 3:0] paddr_i,
    input  wire [15:0] pwdata_i,
    output reg  [15:0] prdata_o,
    output wire        pslverr_o,
    // To the channels
    input  wire        launch_i,
    output reg  [ 4:0] gain_o,
    output reg  [ 9:0] refractory_o,
    output reg         trim_start_o,
    output reg         run_o,
    // From them
    input  wire [ 4:0] trim_code_i,
    input  wire        trim_done_i,
    input  wire        trim_fail_i,
    input  wire        sense_i,       // asynchronous
    input  wire        beat_i,        // one slow clock for each
    input  wire [ 7:0] adc_code_i,
    input  wire        adc_late_i
);
  localparam [3:0] Gain = 4'h0, Refractory = 4'h2, Control = 4'h4, Beats = 4'h6;
  localparam [3:0] Status = 4'h8, Adc = 4'ha;
  localparam [9:0] DefaultRefractory = 10'd20;

  reg [4:0] gain_q;
  reg [9:0] refractory_q;
  reg [15:0] beats_q;
  reg trim_wanted_q, run_q;

  wire sense;
  pb_sync u_sense_sync (
      .clk_i  (clk_i),
      .rst_ni (rst_ni),
      .async_i(sense_i),
      .sync_o (sense)
  );

  // From the write that asks for a trim, so that firmware never takes the old result for the new.
  wire trim_ready = trim_done_i && !trim_wanted_q && !trim_start_o;

  wire accessed = psel_i && penable_i;
  wire writes = accessed && pwrite_i;
  assign pslverr_o = accessed && (paddr_i[0] || paddr_i > (pwrite_i ? Beats : Adc));

  // Read in the set-up phase, so that the bus is quiet at all other times.
  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) prdata_o <= 16'd0;
    else if (psel_i && !penable_i) begin
      case (paddr_i)
        Gain: prdata_o <= {11'd0, gain_q};
        Refractory: prdata_o <= {6'd0, refractory_q};
        Control: prdata_o <= {15'd0, run_q};
        Beats: prdata_o <= beats_q;
        Status: prdata_o <= {5'd0, sense, trim_ready && trim_fail_i, trim_ready, 3'd0, trim_code_i};
        Adc: prdata_o <= {7'd0, adc_late_i, adc_code_i};
        default: prdata_o <= 16'd0;
      endcase
    end
  end

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {gain_q, gain_o} <= 10'd0;
      {refractory_q, refractory_o} <= {2{DefaultRefractory}};
      {run_q, run_o, trim_start_o} <= 3'd0;
      trim_wanted_q <= 1'b1;  // the trim at power-up
      beats_q <= 16'd0;
    end else begin
      if (launch_i) begin
        {gain_o, refractory_o, run_o} <= {gain_q, refractory_q, run_q};
        trim_start_o <= trim_wanted_q;
        trim_wanted_q <= 1'b0;
        if (beat_i) beats_q <= beats_q + 16'd1;
      end
      if (writes) begin
        if (paddr_i == Gain) gain_q <= pwdata_i[4:0];
        if (paddr_i == Refractory) refractory_q <= pwdata_i[9:0];
        if (paddr_i == Control) run_q <= pwdata_i[0];
        if (paddr_i == Control && pwdata_i[1]) trim_wanted_q <= 1'b1;
        if (paddr_i == Beats) beats_q <= pwdata_i;
      end
    end
  end
endmodule
