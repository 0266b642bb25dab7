// A small valid answer in each maker's format, for a problem whose variables u and v are 1 and −1.

const SDPA = `phase.value = pdOPT
objValDual = +4.0e+00
xVec =
{+2.000e+00,+2.000e+00}
yMat =
{
{ {+1.000e+00,-1.000e+00 },
  {-1.000e+00,+1.000e+00 } }
{+1.0e-09,+1.0e-09}
}
`;

const HIGHS_PRETTY = `Columns
    Index Status        Lower        Upper       Primal         Dual  Name
        0     UB           -1            1            1            4  u
        1     LB           -1            1           -1           -4  v
Rows
    Index Status        Lower        Upper       Primal         Dual  Name

Model status: Optimal

Objective value: 4
`;

const GLPK = `Problem:
Rows:       0
Columns:    2 (2 integer, 0 binary)
Non-zeros:  0
Status:     INTEGER OPTIMAL
Objective:  obj = 4 (MAXimum)

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 u            *              1            -1             1
     2 v            *             -1            -1             1

End of output
`;

const CPLEX = `<?xml version="1.0"?>
<CPLEXSolution version="1.2">
 <header objectiveValue="4" solutionStatusString="optimal" writeLevel="1"/>
 <variables><variable name="u" index="0" value="1"/><variable name="v" index="1" value="-1"/></variables>
</CPLEXSolution>
`;

const SAMPLE_SET = `{"type": "SampleSet", "sample_packed": true, "sample_data": {"data": [[1], [3]]},
 "vectors": {"energy": {"data": [-4, 0]}}, "variable_labels": ["u", "v"], "variable_type": "SPIN"}`;

export const SOLUTION_TEXTS = {
  JSON: '{"x": {"u": 1, "v": -1}, "y": [2, "2"], "X": [[1, -1], [-1, 1]], "value": 4}',
  fractions: '{"x": ["3/3", "-1/1"]}',
  column: "x\n1\n-1\n",
  table: "name,value\nu,1\nv,-1\n",
  CSDP: "2.0 2.0\n1 1 1 1 1.0\n2 1 1 1 1.0\n2 1 1 2 -1.0\n2 1 2 2 1.0\n2 2 2 2 1e-9\n",
  SDPA,
  Gurobi: "# Objective value = 4.0e+00\nu 1\nv -1\n",
  "Gurobi JSON":
    '{"SolutionInfo": {"Status": 2, "ObjVal": "4"}, "Vars": [{"VTag": ["u"], "X": "1"}, {"VarName": "v", "X": -1}]}',
  SCIP: "solution status: optimal solution found\nobjective value: 4\nu 1 \t(obj:0)\nv -1 \t(obj:0)\n",
  HiGHS: "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 4\n# Columns 2\nu 1\nv -1\n# Rows 0\n",
  "HiGHS pretty": HIGHS_PRETTY,
  "HiGHS result": '{"Status": "Optimal", "ObjectiveValue": 4, "Columns": {"u": {"Primal": 1}, "v": {"Primal": -1}}}',
  CBC: "Optimal - objective value 4.00000000\n      0 u      1      4\n      1 v     -1     -4\n",
  GLPK,
  "GLPK plain": "c Status:     INTEGER OPTIMAL\ns mip 0 2 o 4\nj 1 1\nj 2 -1\ne o f\n",
  CPLEX,
  docplex:
    '{"CPLEXSolution": {"header": {"objectiveValue": "4.0"}, "variables": [{"index": "0", "name": "u", "value": "1.0"}]}}',
  QPLIB: "objvar   4.0\nu   1.0\nv  -1.0\n",
  "dimod JSON": SAMPLE_SET,
  "dimod print": "   u  v energy num_oc.\n0 +1 -1   -4.0       1\n['SPIN', 1 rows, 1 samples, 2 variables]\n",
  "dimod dict": "Sample(sample={'u': np.int8(1), 'v': np.int8(-1)}, energy=np.float64(-4.0))\n",
  signs: "+-\n",
  counts: '{"10": 7, "11": 2}',
};
