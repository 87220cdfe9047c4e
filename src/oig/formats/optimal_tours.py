"""The optimal tour lengths published with TSPLIB95, for its instances within the size limit."""

FINGERPRINT_DIGITS = 16

# By the start of `Matrix.digest`. linhp318 has the map of lin318, and so, without its fixed edge, that tour.
BY_FINGERPRINT = {
    "412b0995151732ac": 2579,  # a280
    "bba04599da41eaca": 202339,  # ali535
    "cf8e12590746cb17": 10628,  # att48
    "9d3b6db54402fc29": 27686,  # att532
    "e6a74f4f0abed92e": 1610,  # bayg29
    "2f1cb9c1b1e177d7": 2020,  # bays29
    "c86fa3d9b86f2b95": 7542,  # berlin52
    "50b9a0a6ba557d63": 118282,  # bier127
    "3935cfc85998aaa9": 25395,  # brazil58
    "8bc3e8c4b3d947d1": 1950,  # brg180
    "04caec2087a3a03c": 3323,  # burma14
    "0119f9b5736ad0c8": 6110,  # ch130
    "a81a92ba78bc83cf": 6528,  # ch150
    "d16e94404e1055bc": 15780,  # d198
    "feb91863cecbaa90": 35002,  # d493
    "0df6573849038d22": 48912,  # d657
    "14546ed3d5ecbc24": 699,  # dantzig42
    "3e15ea35fee10b3a": 18660188,  # dsj1000
    "33f657789bd1dec2": 426,  # eil51
    "be6a2603dbe5dca1": 538,  # eil76
    "bb1641ce81f290aa": 629,  # eil101
    "aca39a872fd1cae5": 11861,  # fl417
    "8a6372a661263046": 182566,  # fnl4461
    "59b917e3349a5a4a": 937,  # fri26
    "c26a9af72036c6e8": 2378,  # gil262
    "f33a76c2dcb59bf8": 2085,  # gr17
    "dd0ad456440926ee": 2707,  # gr21
    "0df83ceda16265e3": 1272,  # gr24
    "5b7a680dc0eece13": 5046,  # gr48
    "08a6c407ec15b20b": 55209,  # gr96
    "7d9508d877423dad": 6942,  # gr120
    "d7cba86a6ce81165": 69853,  # gr137
    "ebc556fabfde1222": 40160,  # gr202
    "abcf97ecbf3e94b2": 134602,  # gr229
    "41c59d1d153f03cc": 171414,  # gr431
    "a0bd28d1c71c3422": 294358,  # gr666
    "40988ac0af9dd81d": 11461,  # hk48
    "18740ec6d5157e9b": 21282,  # kroA100
    "b938b7d7e5a8f5ec": 22141,  # kroB100
    "2adebb23628e14c5": 20749,  # kroC100
    "67b34c563594ef66": 21294,  # kroD100
    "65c4895da6b59338": 22068,  # kroE100
    "d1e257ed12949202": 26524,  # kroA150
    "70f03ab8cca85db7": 26130,  # kroB150
    "4c71804f086037bd": 29368,  # kroA200
    "0758302755716063": 29437,  # kroB200
    "f2b5cfc7175355cf": 14379,  # lin105
    "6e7cdac7a9548d28": 42029,  # lin318
    "ee4c6370ee2459cc": 34643,  # p654
    "d54fab4b97e42e9a": 2763,  # pa561
    "7d06bab338650fbe": 50778,  # pcb442
    "67724d8404af5116": 23260728,  # pla7397
    "1ebbef77493082de": 108159,  # pr76
    "149fd43455407f8c": 44303,  # pr107
    "277cf8f3b5458f1a": 59030,  # pr124
    "dd85e0ec5205e215": 96772,  # pr136
    "140f920759c7b114": 58537,  # pr144
    "51331e200b24d426": 73682,  # pr152
    "10551d5f9e64c2b1": 80369,  # pr226
    "34cb15b0e05567c7": 49135,  # pr264
    "897102c1500528af": 48191,  # pr299
    "a424992787d33ea6": 107217,  # pr439
    "625462d28a3f40c8": 259045,  # pr1002
    "f52ea4634de5711c": 378032,  # pr2392
    "2ff2fb4b525fd2eb": 1211,  # rat99
    "4a105d0847658d82": 2323,  # rat195
    "5692403ef45da83e": 6773,  # rat575
    "cfa5615d494504cd": 8806,  # rat783
    "9cea1c76a9e33a34": 7910,  # rd100
    "2fb4468fb3506190": 15281,  # rd400
    "1a84040ed0361d59": 21407,  # si175
    "b9bb4026a6eac9d5": 48450,  # si535
    "74f12af114dca2e3": 92650,  # si1032
    "1f4203f93479316c": 675,  # st70
    "4be5150e0dd8a99e": 1273,  # swiss42
    "30f120180e57189f": 126643,  # ts225
    "5dabce478c680f53": 3916,  # tsp225
    "7dc574e9262312ba": 42080,  # u159
    "8728babdbcce2661": 36905,  # u574
    "9d9391ac56cda938": 41910,  # u724
    "42c291cf60cd354e": 224094,  # u1060
    "e2446f81f8dcfaf0": 6859,  # ulysses16
    "fb139c8ba8d6d5b4": 7013,  # ulysses22
    "ae845c81f1507c27": 239297,  # vm1084
    # The directed maps.
    "c8d3eb9b7332712e": 39,  # br17
    "9f34bc550ef66343": 6905,  # ft53
    "ccce5c1666359aa2": 38673,  # ft70
    "08614cce369756f5": 1286,  # ftv33
    "5a656db8167c306f": 1473,  # ftv35
    "6f7d5fcd74586d2f": 1530,  # ftv38
    "7c2537090abf3544": 1613,  # ftv44
    "ff3f828e4697129e": 1776,  # ftv47
    "439749bb89739958": 1608,  # ftv55
    "8ce972a4755fc5d9": 1839,  # ftv64
    "9aa81c485ad16536": 1950,  # ftv70
    "6eb8a93bf3325e05": 2755,  # ftv170
    "6c060fa642eb8d59": 36230,  # kro124p
    "e268122a13ec8757": 5620,  # p43
    "aff866853264dba8": 1326,  # rbg323
    "a2d59aeb1907a366": 14422,  # ry48p
}

# The number of nodes and the length, for the instances whose fingerprint is not on record. All are EUC_2D.
BY_NAME: dict[str, tuple[int, int]] = {
    "d1291": (1291, 50801),
    "d1655": (1655, 62128),
    "d2103": (2103, 80450),
    "fl1400": (1400, 20127),
    "fl1577": (1577, 22249),
    "fl3795": (3795, 28772),
    "nrw1379": (1379, 56638),
    "pcb1173": (1173, 56892),
    "pcb3038": (3038, 137694),
    "rl1304": (1304, 252948),
    "rl1323": (1323, 270199),
    "rl1889": (1889, 316536),
    "rl5915": (5915, 565530),
    "rl5934": (5934, 556045),
    "u1432": (1432, 152970),
    "u1817": (1817, 57201),
    "u2152": (2152, 64253),
    "u2319": (2319, 234256),
    "vm1748": (1748, 336556),
}
