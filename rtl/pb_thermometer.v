// Switches on the first code_i sources of a unary DAC: whole rows, and the first columns of the
// next row.
module pb_thermometer #(
    parameter integer Width = 8  // 3 or more
) (
    input  wire [       Width-1:0] code_i,
    output wire [(1<<Width)-2 : 0] unary_o
);
  localparam integer ColumnBits = Width / 2 + 1;
  localparam integer RowBits = Width - ColumnBits;
  localparam integer Columns = 1 << ColumnBits;
  localparam integer LastRow = (1 << RowBits) - 1;

  wire [RowBits-1:0] row = code_i[Width-1:ColumnBits];
  wire [Columns-2:0] part = ~({Columns - 1{1'b1}} << code_i[ColumnBits-1:0]);

  genvar i;
  generate
    for (i = 0; i < LastRow; i = i + 1) begin : g_row
      assign unary_o[i*Columns+:Columns] = {Columns{row > i}} | {1'b0, part & {Columns - 1{row == i}}};
    end
  endgenerate
  assign unary_o[LastRow*Columns+:Columns-1] = part & {Columns - 1{&row}};
endmodule
