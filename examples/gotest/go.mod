module example.com/onboard

go 1.26.8
