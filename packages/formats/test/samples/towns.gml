Creator "multiflow tests"
graph
[
  directed 1
  node [ id 1 label "Aldmoor" terminal 1 graphics [ x 0 y 0 ] ]
  node [ id 2 label "Br&eacute;hal" terminal 0 graphics [ x 1.5 y 2 ] ]
  node [ id 3 label "Cray Ford" terminal 1 graphics [ x 3 y -1 ] ]
  node [ id 4 label "Dunwick" terminal 0 graphics [ x 4 y 2 ] ]
  edge [ source 1 target 2 capacity 1200 ]
  edge [ source 2 target 3 capacity 2500.5 ]
  edge [ source 3 target 1 capacity 800 ]
  edge [ source 2 target 4 capacity 40 ]
  edge [ source 4 target 3 capacity 1234567 ]
  edge [ source 4 target 3 capacity 15 ]
]
