"""The engineering publications that the formulas come from, whichever rules apply."""

from mpe_report.equations import Document

OET_65 = Document(
    "OET Bulletin 65",
    "OET Bulletin 65, Edition 97-01: methods of predicting human exposure to "
    "radio-frequency fields.",
    "FCC",
)
KDB_412172 = Document("KDB 412172", "KDB Publication 412172 D01, Determining ERP and EIRP.", "FCC")
KDB_662911 = Document(
    "KDB 662911",
    "KDB Publication 662911 D01: directional gain of transmitters with several outputs.",
    "FCC",
)
