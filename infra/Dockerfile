# One image for every service. Build it from the repository's root.
FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish services/Cli --configuration Release --output /app

FROM ubuntu:24.04
RUN apt-get update && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --create-home longevity
COPY --from=build /app /app
USER 10001
EXPOSE 5080
HEALTHCHECK --interval=15s --start-period=30s CMD ["curl", "--fail", "--silent", "http://127.0.0.1:5080/health/ready"]
ENTRYPOINT ["dotnet", "/app/longevity.dll"]
CMD ["serve"]
