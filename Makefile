.DEFAULT_GOAL := help
.PHONY: help build native demo test browser-test python-test r-test bench pack wheel dist install system-test manifest-test sweep lint reference format up down clean

DOTNET ?= dotnet
PYTHON ?= python3
PYTHON_CODE := --config pyproject.toml . ../../benchmarks
PREFIX ?= $(HOME)/.local
# No build server outlives the command that started it.
QUIET := --configuration Release --verbosity quiet --nologo --disable-build-servers

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

build: ## Build bin/longevity, compiled ahead of time for this machine
	@rm -rf bin/longevity bin/longevity-dotnet bin/native
	@$(DOTNET) publish services/Cli $(QUIET) --use-current-runtime --no-self-contained -p:PublishReadyToRun=true --output bin

native: build ## Also compile it to native code, which starts sooner; this needs Linux x64 and a C compiler
	@DOTNET=$(DOTNET) infra/native.sh bin

demo: build ## Value the sample fund, and write out/demo/report.html
	@bin/longevity run examples/denmark/study.yaml --out out/demo

test: ## Run the tests, which need only the .NET SDK
	$(DOTNET) test tests/Longevity.Tests $(QUIET) --logger 'console;verbosity=minimal'

browser-test: node_modules ## Test the dashboard in Debian's Chromium, and signing in behind nginx
	$(DOTNET) test tests/Longevity.BrowserTests $(QUIET) --logger 'console;verbosity=minimal'

python-test: build ## Lint, type-check and test the Python package, and install the last commit's wheel
	cd clients/python && ruff format --check $(PYTHON_CODE) && ruff check $(PYTHON_CODE) && mypy && $(PYTHON) -m pytest --quiet

r-test: build ## Check and test the R package, and lint all R code
	infra/check-r.sh

bench: native artifacts/released ## Measure the product beside R and 0.2.0, and print the ratios; ONLY=kernels, waits, released, tails, lifetimes, change, exports, funding, python, processes or store does one part
	$(DOTNET) run --project benchmarks --configuration Release --disable-build-servers -- $(ONLY)

artifacts/released:
	rm -rf $@.part && mkdir -p $@.part
	git archive 6ec7a6a | tar --extract --directory $@.part
	$(MAKE) -C $@.part build
	mv $@.part $@

pack: ## Build the .NET tool and the libraries in out/packages
	$(DOTNET) pack services/Cli $(QUIET) --output out/packages
	$(DOTNET) pack infra/libraries.slnf $(QUIET) --output out/packages

wheel: ## Build the Python wheel, with the program in it, in out/wheels; LONGEVITY_RUNTIME=win-x64 chooses a platform
	LONGEVITY_NATIVE=1 $(PYTHON) -m pip wheel --quiet --no-deps --wheel-dir out/wheels ./clients/python

dist: ## Build archives that need no .NET in out/dist; RUNTIMES=linux-x64 builds one
	DOTNET=$(DOTNET) infra/dist.sh $(RUNTIMES)

install: native ## Install bin/longevity under PREFIX (~/.local)
	mkdir -p "$(PREFIX)/lib" "$(PREFIX)/bin"
	rm -rf "$(PREFIX)/lib/longevity"
	cp -r bin "$(PREFIX)/lib/longevity"
	ln -sf ../lib/longevity/longevity "$(PREFIX)/bin/longevity"

system-test: native pack ## Test separate processes on a real RabbitMQ, the files in infra/ and the packages
	promtool check config infra/prometheus/prometheus.yml
	promtool test rules infra/prometheus/alerts.test.yml
	RABBITMQ_PASSWORD=x MONGODB_PASSWORD=x MONGODB_ROOT_PASSWORD=x GRAFANA_PASSWORD=x LONGEVITY_API_KEY=x docker-compose config --quiet
	$(DOTNET) test tests/Longevity.SystemTests $(QUIET) --logger 'console;verbosity=normal'

manifest-test: ## Validate the Kubernetes manifests on a real API server; DEFINITIONS names KEDA's and the PodMonitor's
	infra/check-kubernetes.sh $(DEFINITIONS)

sweep: ## Fit every model to every population in the folder LONGEVITY_HMD
	@test -d "$(LONGEVITY_HMD)" || { echo "Set LONGEVITY_HMD to a folder with one folder for each HMD population." >&2; exit 2; }
	$(DOTNET) run --project tests/Longevity.Tests --configuration Release --disable-build-servers -- -explicit only

up: build ## Start RabbitMQ and each service as local processes; SHARDS=N sets the shards
	@infra/local/cluster.sh up

down: ## Stop what 'make up' started
	@infra/local/cluster.sh down

lint: node_modules ## Check the layout, the analyzers, the scripts' types and the shell scripts; warnings are errors
	$(DOTNET) tool restore
	$(DOTNET) csharpier check .
	$(DOTNET) build Longevity.sln $(QUIET)
	node_modules/.bin/biome check --error-on-warnings
	node_modules/.bin/tsc
	shellcheck .ci/run infra/*.sh infra/local/*.sh

reference: build ## Write the schema and the manual's pages of keys and commands again
	bin/longevity schema > examples/denmark/study.schema.json
	rm -rf artifacts/reference
	-$(DOTNET) test tests/Longevity.Tests $(QUIET) --filter ManualTests >/dev/null
	cp artifacts/reference/*.md docs/reference

format: node_modules ## Lay out the C#, the scripts and the styles
	$(DOTNET) tool restore
	$(DOTNET) csharpier format .
	node_modules/.bin/biome format --write

node_modules: package-lock.json
	npm ci --no-audit --no-fund
	@touch node_modules

clean: ## Remove everything that was built
	rm -rf artifacts bin out node_modules
