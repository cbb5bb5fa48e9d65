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
        judge:
          files: ["**/harness/**", "**/steps/**", "**/internal/plan/**"]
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
