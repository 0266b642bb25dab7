\ Choose projects within a budget. Some pairs gain from each other, and some compete.
Maximize
 gain: 9 depot + 7 ferry + 8 bridge + 4 market + 6 school + 5 clinic
   + [ 6 depot * ferry - 12 ferry * bridge + 8 bridge * market + 4 school * clinic - 4 depot * school ] / 2
Subject To
 budget: 6 depot + 4 ferry + 7 bridge + 2 market + 5 school + 3 clinic <= 16
Binaries
 depot ferry bridge market school clinic
End
