# Baseline scenario and additionality under the combined tool's general rules. This one rests on barriers.
# Every name and figure in this example is made up. Put in your own, then remove the line `example`.
# A blank is an error. Write `none` where there is none. Leave carbon revenue out of all cash flows.
example: yes

# Both project and current_practice are considered. Another name needs `kind: other`.
alternatives:
  current_practice:
    lawful: yes             # or {answer: no, evidence: ...}, together with law_unenforced
    barriers: none

  project:
    lawful: yes
    barriers:               # without a barrier, the file needs `economics` and cash flows
      finance:
        evidence: Three banks refused a loan in writing
        alleviated: {answer: yes, evidence: One bank lends against the contract for the credits}

# Plants of the same kind that started before the project. Those within ±50 % of its capacity count,
# unless they are `registered` for carbon credits, `submitted` for registration or `under_validation`.
# Write `plants: none` if the survey found none.
common_practice:
  area: The host country
  source: Trade association's survey
  capacity: 20 MW
  plants:
    North works: {capacity: 14 MW}
    River works:
      capacity: 26 MW
      different: {answer: yes, evidence: Built with a state grant}
    South works:
      capacity: 20 MW
      registered: {answer: yes, evidence: Registry entry 0001}
