version: "2"

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocheckcompilerdirectives
    - gocognit
    - gocritic
    - godox
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usetesting
    - wastedassign
  settings:
    depguard:
      # Imports run one way: app -> editors -> render -> latent -> internal.
      rules:
        no-graphics-below-render:
          files: ["**/latent/**", "**/internal/**"]
          deny:
            - { pkg: github.com/go-gl, desc: the body model must build and test without OpenGL }
            - { pkg: github.com/AllenDang/cimgui-go, desc: the body model must build and test without ImGui }
            - { pkg: maquette/render, desc: render is above this package }
            - { pkg: maquette/editors, desc: editors is above this package }
            - { pkg: maquette/app, desc: app is above this package }
        render:
          files: ["**/render/**"]
          deny:
            - { pkg: github.com/AllenDang/cimgui-go, desc: the commands use render with no window }
            - { pkg: maquette/editors, desc: editors is above render }
            - { pkg: maquette/app, desc: app is above render }
        editors:
          files: ["**/editors/**"]
          deny:
            - { pkg: github.com/go-gl, desc: panels draw through render }
            - { pkg: maquette/app, desc: app is above editors }
    gocognit:
      min-complexity: 40
    gocritic:
      disabled-checks: [captLocal] # matrices keep the capitals of the papers
    misspell:
      locale: UK
      ignore-rules: [dialog, dialogs, optimized, centers] # the windows, in Britain too; a paper's title
      mode: restricted # comments only: the APIs that we call are spelt the American way
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-as-argument
        - name: error-return
        - name: error-strings
        - name: exported
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code
  exclusions:
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [maquette]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
