name: SUBSET-074-2-12
issue: 1.0.0
title: "FI 012: override (Baseline 2)"
key: fi012v1
group: "12"
# This issue has no delay table.
