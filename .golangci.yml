version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocognit
    - gocritic
    - nilerr
    - revive
    - thelper
    - unconvert
    - unparam
    - usetesting
  settings:
    gocognit:
      min-complexity: 25
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    depguard:
      rules:
        # The floors of docs/architecture.md. A package imports only from its own floor and those below. Tests may reach up.
        floor-0-base:
          list-mode: strict
          files:
            - "**/internal/base/**"
            - "!$test"
          allow:
            - $gostd
            - golang.org/x
            - gopkg.in/yaml.v3
            - github.com/stmtest/stmtest/internal/base
            - github.com/google/go-cmp
            - github.com/stretchr/testify
        floor-1-data:
          list-mode: strict
          files:
            - "**/codec/**"
            - "**/dut/*.go"
            - "**/etcs/**"
            - "**/result/**"
            - "**/internal/plan/**"
            - "**/internal/trace/**"
            - "!$test"
          allow:
            - $gostd
            - golang.org/x
            - gopkg.in/yaml.v3
            - github.com/stmtest/stmtest/internal/base
            - github.com/stmtest/stmtest/codec
            - github.com/stmtest/stmtest/dut$
            - github.com/stmtest/stmtest/etcs
            - github.com/stmtest/stmtest/result
            - github.com/stmtest/stmtest/internal/plan
            - github.com/stmtest/stmtest/internal/trace
        floor-2-link:
          list-mode: strict
          files:
            - "**/internal/link/**"
            - "!$test"
          allow:
            - $gostd
            - golang.org/x
            - gopkg.in/yaml.v3
            - github.com/stmtest/stmtest/internal/base
            - github.com/stmtest/stmtest/codec
            - github.com/stmtest/stmtest/dut$
            - github.com/stmtest/stmtest/etcs
            - github.com/stmtest/stmtest/result
            - github.com/stmtest/stmtest/internal/plan
            - github.com/stmtest/stmtest/internal/trace
            - github.com/stmtest/stmtest/internal/link
        floor-3-parts:
          files:
            - "**/features/**"
            - "**/steps/**"
            - "**/harness/**"
            - "**/reports/**"
            - "**/stmctrl/**"
            - "**/dut/reference/**"
            - "**/internal/parts/**"
            - "!$test"
          deny:
            - {pkg: github.com/stmtest/stmtest$, desc: a part knows nothing of the application}
            - {pkg: github.com/stmtest/stmtest/internal/app, desc: a part knows nothing of the application}
        # The walls between the parts.
        watchers:
          files:
            - "**/harness/internal/watch/**"
            - "**/harness/internal/braking/**"
            - "**/internal/parts/**"
            - "!$test"
          deny:
            - {pkg: github.com/stmtest/stmtest/harness/internal/act, desc: a watcher has only the plan and the profile and the trace}
            - {pkg: github.com/stmtest/stmtest/internal/link, desc: a watcher cannot reach the device}
        harness:
          files:
            - "**/harness/**"
            - "!$test"
          deny:
            - {pkg: github.com/stmtest/stmtest/steps, desc: the harness runs plans and nothing else}
            - {pkg: github.com/stmtest/stmtest/features, desc: the harness runs plans and nothing else}
            - {pkg: github.com/stmtest/stmtest/reports, desc: the harness runs plans and nothing else}
        steps:
          files:
            - "**/steps/**"
            - "!$test"
          deny:
            - {pkg: github.com/stmtest/stmtest/harness, desc: reading a case touches no device}
            - {pkg: github.com/stmtest/stmtest/reports, desc: reading a case touches no device}
            - {pkg: github.com/stmtest/stmtest/internal/link, desc: reading a case touches no device}
        reports:
          files:
            - "**/reports/**"
            - "!$test"
          deny:
            - {pkg: github.com/stmtest/stmtest/harness, desc: a report comes from results and traces alone}
            - {pkg: github.com/stmtest/stmtest/steps, desc: a report comes from results and traces alone}
            - {pkg: github.com/stmtest/stmtest/dut/reference, desc: a report comes from results and traces alone}
            - {pkg: github.com/stmtest/stmtest/stmctrl, desc: a report comes from results and traces alone}
            - {pkg: github.com/stmtest/stmtest/internal/link, desc: a report comes from results and traces alone}
        judge:
          files: ["**/harness/**", "**/steps/**", "**/internal/plan/**", "**/internal/parts/**"]
          deny:
            - pkg: github.com/stmtest/stmtest/stmctrl
              desc: the judge shares no logic with the judged
            - pkg: github.com/stmtest/stmtest/dut/reference
              desc: the judge shares no logic with the judged
        judged:
          files: ["**/dut/reference/**", "**/stmctrl/**"]
          deny:
            - pkg: github.com/stmtest/stmtest/harness
              desc: a reference device knows nothing of cases
            - pkg: github.com/stmtest/stmtest/internal/parts
              desc: the judged share no logic with the rules
            - pkg: github.com/stmtest/stmtest/internal/plan
              desc: a reference device knows nothing of cases
            - pkg: github.com/stmtest/stmtest/internal/app/profile
              desc: a reference device's delays do not depend on the declared ones
        godog:
          files: ["$all", "!**/steps/**"]
          deny:
            - pkg: github.com/cucumber
              desc: Gherkin stays in steps
formatters:
  enable: [gofmt, goimports]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
