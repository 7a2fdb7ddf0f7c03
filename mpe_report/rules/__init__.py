"""The registry of rule sets. A new edition is one module and one entry here."""

from mpe_report.rules import eu, fcc, fcc_d01, fcc_pre2021, ised_4, ised_5, ised_6
from mpe_report.rules.model import RuleSet

RULE_SETS: dict[str, RuleSet] = {
    rules.name: rules
    for rules in (
        fcc.RULES,
        fcc_d01.RULES,
        fcc_pre2021.RULES,
        ised_6.RULES,
        ised_5.RULES,
        ised_4.RULES,
        ised_4.ISSUE_3,
        eu.RULES,
    )
}

SPELLINGS = {name: name for name in RULE_SETS} | {
    alias: rules.name for rules in RULE_SETS.values() for alias in rules.aliases
}
AUTHORITIES = tuple(dict.fromkeys(rules.authority for rules in RULE_SETS.values()))
IDENTIFIERS = tuple(each for authority in AUTHORITIES for each in authority.identifiers)
