package dut_test

import (
	"encoding/json"
	"fmt"

	"github.com/stmtest/stmtest/dut"
)

func ExampleMessage() {
	link := dut.Link{STM: 90, Onboard: dut.ControlAddress, SAP: dut.SAPControl}
	message := dut.Message{Link: link, Data: dut.Bytes{0x14, 0x06, 0x0e, 0x00, 0xcb, 0x00}}
	text, _ := json.Marshal(message)
	fmt.Println(message.Kind(), string(text))
	// Output: message {"stm":90,"onboard":2,"sap":33,"hex":"14060e00cb00"}
}
