format: 1
namespace: manhole
topics:
  Loss at a junction:
    about: >-
      The head lost where pipes meet or turn in a manhole, and the water level that follows. The methods disagree, so
      compare them for your manhole before you choose one.
    words: [junctions, losses, bends, access holes, headloss]
    results:
      [hec22, hec22_approximate, young1999, mrowiec2007, saiyudthong2003, archer1978, pedersen1990, abbas2020, stated,
      hec22.E_a, hec22.K, hec22.H_ah, young1999.K, mrowiec2007.Ks_angled, mrowiec2007.Ks_benched, saiyudthong2003.K,
      archer1978.K, pedersen1990.K, abbas2020.K_0, hydraulics.head_loss, hec22.H_j, hec22.H_b, escritt1984.smallest_chamber]
  Drop manholes:
    about: >-
      An inflow that falls into the chamber. Find the energy that it loses, where its jet lands, the depth of the pool,
      and whether the outlet chokes.
    words: [backdrops, plunging, choking, losses]
    results:
      [zheng2017, zheng2017.Delta_H, zheng2017.K, zheng2017.Kf, zheng2017.Kc, zheng2017.regime, granata2010.regime,
      granata2010.h_p, granata2010.clearance, granata2010.choking]
  Drop shafts:
    about: A vertical shaft that runs full, with or without a vent pipe. Find its capacity, the head that it needs and its suction.
    words: [dropshafts, vertical, vented, capacity, size, sizing]
    results: [padulano2013.Q, padulano2013.h_required, padulano2013.regime, padulano2013.suction, padulano2013.Q_1]
  Pipe flow:
    about: The capacity, depth, velocity and friction loss of a pipe, whether it is full or part full.
    words: [pipes, sewers, capacity, size, sizing]
    results:
      [sections.Q_full, sections.Q_full_colebrook, sections.normal_depth, sections.normal_depth_colebrook,
      sections.critical_depth, sections.A, hydraulics.Q_part, hydraulics.V_manning, hydraulics.V_colebrook,
      hydraulics.friction_loss, hec22.D_required, hec22.S_min, hec22.H_exit, hec22.H_e, hec22.H_c]
  Mixing and travel time:
    about: >-
      How long a dye or a pollutant takes to pass a surcharged manhole, and how far it spreads. Most of these results
      hold only for the laboratory reach that they were measured on.
    words: [tracers, dye, dispersion, pollutants]
    results:
      [saiyudthong2003.travel_time, saiyudthong2003.delay, saiyudthong2003.dispersive_fraction,
      saiyudthong2003.travel_time_plug, saiyudthong2003.C_slug, saiyudthong2003.mixing_length, dennis2000.travel_time,
      dennis2000.delay, guymer2000.travel_time_adz, guymer2000.dispersion, guymer2002.travel_time]
