.DEFAULT_GOAL := help
.PHONY: help build demo test lint clean

DOTNET ?= dotnet
# No build server outlives the command that started it.
QUIET := --configuration Release --verbosity quiet --nologo --disable-build-servers

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

build: ## Build bin/longevity, compiled ahead of time for this machine
	@$(DOTNET) publish services/Cli $(QUIET) --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --output bin

demo: build ## Value the sample fund, and write out/demo/report.html
	@bin/longevity run examples/denmark/study.yaml --out out/demo

test: ## Run the tests, which need only the .NET SDK
	$(DOTNET) test tests/Longevity.Tests $(QUIET) --logger 'console;verbosity=minimal'

lint: ## Check the formatting, and compile with the analyzers and warnings as errors
	$(DOTNET) build Longevity.sln $(QUIET)
	$(DOTNET) format Longevity.sln --verify-no-changes --no-restore

clean: ## Remove everything that was built
	rm -rf artifacts bin out
