"""The map, in metres of the plane of the study's grid."""
